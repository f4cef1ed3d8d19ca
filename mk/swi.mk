# The SWI-Prolog libraries: their Prolog, and one foreign library with the kernel inside.
SWIPL ?= swipl
SWI_STAGE := $(STAGE)/lib/setshare/swi
# SWI-Prolog uses this suffix on macOS too.
SWI_FOREIGN := $(SWI_STAGE)/setshare/setshare4pl.so
SWI_PROLOG := $(patsubst bindings/swi/prolog/%,$(SWI_STAGE)/%,\
	$(shell find bindings/swi/prolog -name '*.pl')) $(SWI_STAGE)/setshare/asub.pl
SWI_LIBRARY := $(SWI_FOREIGN) $(SWI_PROLOG) $(ANALYSER_STAGED)
SWI_STAGED := $(SWIPL) -f none --no-packs --on-error=status -p library=$(SWI_STAGE)
SWI_TESTS := $(patsubst bindings/swi/tests/%.plt,test-swi-%,$(wildcard bindings/swi/tests/*.plt))
swi_variable = $(shell $(SWIPL) --dump-runtime-variables | sed -n 's/^$(1)="\(.*\)";/\1/p')
SWI_HOME = $(call swi_variable,PLBASE)
SWI_OBJECTS := $(GLUE_OBJECTS) $(patsubst %.c,$(BUILD)/%.o,$(wildcard bindings/swi/c/*.c))

$(BUILD)/bindings/swi/%.o: HOST_CFLAGS = -isystem '$(SWI_HOME)/include'
$(filter-out $(GLUE_OBJECTS),$(SWI_OBJECTS)): bindings/swi/c/swi.h

# The process supplies the PL_ functions, so no version of libswipl is named.
# Threads run the library's code as they exit, so it is never unloaded.
$(SWI_FOREIGN): $(SWI_OBJECTS) $(KERNEL_STATIC)
	@mkdir -p $(@D)
	$(CC) $(PLUGIN_FLAGS) $(RESIDENT_FLAGS) $(LDFLAGS) -o $@ $^ $(KERNEL_STATIC_LIBS)

$(SWI_STAGE)/%.pl: bindings/swi/prolog/%.pl
	@$(COPY_FILE)

$(SWI_STAGE)/setshare/asub.pl: bindings/common/asub.pl
	@$(COPY_FILE)

$(BUILD)/embedder: $(BUILD)/bindings/swi/tests/embedder.o
	library='$(call swi_variable,PLLIBSWIPL)' && \
		$(CC) $(LDFLAGS) -o $@ $< "$$library" -Wl,-rpath,"$${library%/*}" -pthread

.PHONY: swi test-swi test-swi-embedder lint-swi $(SWI_TESTS)
swi: $(SWI_LIBRARY)

test-swi-embedder: $(BUILD)/embedder swi
	$< --home='$(SWI_HOME)' -q -f none --no-packs -p library=$(SWI_STAGE)

test-swi: $(SWI_TESTS) test-swi-embedder
$(SWI_TESTS): test-swi-%: swi
	$(SWI_STAGED) -g run_tests -t halt bindings/swi/tests/$*.plt

lint-swi: swi
	$(SWI_STAGED) --on-warning=status -q -g lint -g halt tests/lint.pl -- \
		$(SWI_PROLOG) $(shell find bindings/swi/tests -name '*.pl') $(shell find bindings -name '*.plt')

BUILD_TARGETS += swi
TEST_TARGETS += test-swi
LINT_TARGETS += lint-swi
PACKAGES_RUN += swi-prolog-nox
