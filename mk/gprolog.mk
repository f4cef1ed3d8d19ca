# The GNU Prolog binding: one object file, which gplc links with a program and the kernel.
GPLC ?= gplc
GPLC_PATH := $(shell command -v $(GPLC))
GPROLOG_OBJECT := $(STAGE)/lib/setshare/gprolog/setshare.o
GPROLOG_BUILD := $(BUILD)/gprolog
GPROLOG_C_OBJECTS := $(patsubst bindings/%.c,$(GPROLOG_BUILD)/c/%.o,bindings/gprolog/host.c $(GLUE_SOURCES))

# gplc compiles the C too, since it must reserve the engine's registers.
$(GPROLOG_BUILD)/c/%.o: bindings/%.c $(GLUE_HEADERS) $(KERNEL_HEADER)
	@mkdir -p $(@D)
	$(GPLC) -c -o $@ $< -C '-std=c11 $(REMAP_FLAGS) $(CFLAGS) $(WARNINGS) -I$(STAGE)/include'

# gplc records the sources' absolute paths, which an installed file must not hold.
$(GPROLOG_BUILD)/predicates.o: bindings/gprolog/setshare.pl bindings/common/asub.pl
	@mkdir -p $(@D)
	$(GPLC) -W -o $(@D)/absolute.wam $<
	sed "s|^file_name('.*/bindings/|file_name('bindings/|" $(@D)/absolute.wam >$(@:.o=.wam)
	$(GPLC) -c -o $@ $(@:.o=.wam)

$(GPROLOG_OBJECT): $(GPROLOG_BUILD)/predicates.o $(GPROLOG_C_OBJECTS)
	@mkdir -p $(@D)
	$(LD) $(PARTIAL_LINK_FLAGS) -o $@ $^

$(GPROLOG_BUILD)/tests: bindings/gprolog/tests.pl $(wildcard bindings/conformance/*.pl) \
		$(GPROLOG_OBJECT) $(KERNEL_STATIC)
	$(GPLC) --no-top-level --global-size 16384 --fixed-sizes -o $@ $< \
		$(GPROLOG_OBJECT) $(KERNEL_STATIC) -L '$(KERNEL_STATIC_LIBS)'

$(GPROLOG_BUILD)/facts: bindings/gprolog/facts.pl examples/hosts/reading.pl $(GPROLOG_OBJECT) $(KERNEL_STATIC)
	$(GPLC) --no-top-level -o $@ $< $(GPROLOG_OBJECT) $(KERNEL_STATIC) -L '$(KERNEL_STATIC_LIBS)'

.PHONY: gprolog test-gprolog test-gprolog-classic
ifeq ($(GPLC_PATH),)
gprolog test-gprolog test-gprolog-classic:
	@echo "$@: skipped, as $(GPLC) is not on PATH"
else
gprolog: $(GPROLOG_OBJECT)
test-gprolog: $(GPROLOG_BUILD)/tests
	$<
test-gprolog-classic: $(GPROLOG_BUILD)/facts command
	PATH="$(abspath $(GPROLOG_BUILD)):$(abspath $(STAGE))/bin:$$PATH" \
		$(SWI_STAGED) -g run_tests -t halt bindings/gprolog/classic.plt
endif

BUILD_TARGETS += gprolog
TEST_TARGETS += test-gprolog test-gprolog-classic
PACKAGES_TEST += gprolog
