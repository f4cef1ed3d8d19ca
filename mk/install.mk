# Installing, and the packages. The stage is a relocatable prefix, so installing is copying.
PREFIX ?= /usr/local
cargo_field = $(shell sed -n 's/^$(1) = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
VERSION := $(call cargo_field,version)
RELEASE := setshare-$(VERSION)
DIST ?= dist

PKG_CONFIG_FILE := $(STAGE)/lib/pkgconfig/setshare.pc
CMAKE_FILES := $(addprefix $(STAGE)/lib/cmake/setshare/setshare-config,.cmake -version.cmake)
LICENCES := $(addprefix $(STAGE)/share/doc/setshare/,LICENSE-APACHE LICENSE-MIT)
C_LIBRARY := $(KERNEL_SHARED) $(KERNEL_STATIC) $(KERNEL_HEADER) $(CXX_HEADER) \
	$(PKG_CONFIG_FILE) $(CMAKE_FILES) $(LICENCES)

FILL_IN = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@STATIC_LIBS@|$(KERNEL_STATIC_LIBS)|' \
	-e 's|@DESCRIPTION@|$(call cargo_field,description)|'

$(PKG_CONFIG_FILE): $(STAGE)/lib/pkgconfig/%: packaging/%.in Cargo.toml
	@mkdir -p $(@D) && $(FILL_IN) $< >$@

$(CMAKE_FILES): $(STAGE)/lib/cmake/setshare/%: packaging/%.in Cargo.toml
	@mkdir -p $(@D) && $(FILL_IN) $< >$@

$(LICENCES): $(STAGE)/share/doc/setshare/%: %
	@install -D -m 644 $< $@

# Some shells leave the ~ of PREFIX=~/x to us.
DESTINATION = $(DESTDIR)$(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))

.PHONY: install install-c uninstall dist dist-source dist-pack test-install
install: build
	@packaging/install.sh add "$(DESTINATION)" $(STAGE) bin include lib share

install-c: $(C_LIBRARY)
	@packaging/install.sh add "$(DESTINATION)" $(STAGE) $(C_LIBRARY:$(STAGE)/%=%) lib/libsetshare.so

uninstall:
	@packaging/install.sh remove "$(DESTINATION)"

dist: dist-source dist-pack

dist-source:
	@packaging/source-archive.sh $(DIST)/$(RELEASE).tar.gz

# SWI-Prolog attaches a pack's lib/ARCH only on that architecture.
dist-pack: swi
	rm -rf $(BUILD)/pack && mkdir -p $(BUILD)/pack/setshare $(DIST)
	cp -R $(SWI_STAGE) $(BUILD)/pack/setshare/prolog
	cp README.md LICENSE-APACHE LICENSE-MIT $(BUILD)/pack/setshare
	$(FILL_IN) packaging/pack.pl.in >$(BUILD)/pack/setshare/pack.pl
	cd $(BUILD)/pack/setshare && lib=lib/$$($(SWIPL) --arch) && mkdir -p $$lib && \
		mv prolog/setshare/$(notdir $(SWI_FOREIGN)) $$lib
	tar -czf $(DIST)/$(RELEASE).tgz -C $(BUILD)/pack --owner=0 --group=0 setshare

test-install: build
	timeout 1800 tests/install/run.sh $(VERSION) $(CARGO_TARGET_DIR)

BUILD_TARGETS += $(C_LIBRARY)
TEST_TARGETS += test-install
PACKAGES_TEST += cmake git pkg-config
