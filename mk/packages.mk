# The source archive, and the SWI-Prolog packs. Each is laid out in a folder, and then packed.
# mk/swi.mk is read after this file, so its lists are expanded late.
DIST ?= dist
RELEASE := setshare-$(VERSION)
LAYOUT = $(BUILD)/$@/$(RELEASE)
SWI_ARCH = $(call swi_variable,PLARCH)

.PHONY: dist dist-source dist-pack dist-binary-pack pack-foreign
dist: dist-source dist-pack dist-binary-pack

dist-source:
	@rm -rf $(LAYOUT) && packaging/sources.sh $(LAYOUT)
	@packaging/archive.sh $(LAYOUT) $(DIST)/$(RELEASE).tar.gz

define LAY_OUT_PACK
rm -rf $(LAYOUT) && mkdir -p $(LAYOUT)
cp -R $(SWI_STAGE) $(LAYOUT)/prolog && rm -f $(LAYOUT)/prolog/setshare/$(notdir $(SWI_FOREIGN))
cp README.md LICENSE-APACHE LICENSE-MIT $(LAYOUT)
$(FILL_IN) packaging/pack/pack.pl.in >$(LAYOUT)/pack.pl
endef

# SWI-Prolog attaches a pack's lib/ARCH only on that architecture.
add_foreign = mkdir -p $(1)/lib/$(SWI_ARCH) && install $(SWI_FOREIGN) $(1)/lib/$(SWI_ARCH) && \
	cp $(KERNEL_NOTICES) $(1)

.SECONDEXPANSION:
dist-pack: $$(filter-out $$(SWI_FOREIGN),$$(SWI_LIBRARY))
	@$(LAY_OUT_PACK)
	@cp packaging/pack/Makefile $(LAYOUT) && packaging/sources.sh $(LAYOUT)/source
	@packaging/archive.sh $(LAYOUT) $(DIST)/$(RELEASE).tgz

dist-binary-pack: swi $(KERNEL_NOTICES)
	@$(LAY_OUT_PACK)
	@$(call add_foreign,$(LAYOUT))
	@packaging/archive.sh $(LAYOUT) $(DIST)/$(SWI_ARCH)/$(RELEASE).tgz

# What the source pack's own Makefile asks for.
pack-foreign: $$(SWI_FOREIGN) $(KERNEL_NOTICES)
	$(call add_foreign,$(PACK))
