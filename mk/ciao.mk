# The Ciao binding and the CiaoPP plug-in. They are built only where a Ciao is on PATH.
CIAOSH ?= ciaosh
CIAOC ?= ciaoc
HAVE_CIAO := $(shell command -v $(CIAOSH))
CIAO_BUILD := $(BUILD)/bindings/ciao
CIAO_SOURCES := $(wildcard bindings/ciao/*.pl bindings/ciao/setshare/*.pl) bindings/common/asub.pl
CIAO_LIBRARY := $(STAGE)/lib/setshare/ciao/setshare/libsetshare_ciao.so
CIAO_STAGED := $(CIAO_SOURCES:bindings/%=$(STAGE)/lib/setshare/%) $(CIAO_LIBRARY) \
	$(STAGE)/bin/setshare-ciaopp
CIAO_RUN_CHECK := bindings/ciao/tests/claims.pl bindings/ciao/tests/real_run.pl
CIAO_SUITES := library plugin
CIAO_HEADERS = $(shell $(CIAOSH) -f -q -e 'use_module(engine(system_info))' \
	-e 'use_module(engine(io_basic))' \
	-e 'ciao_c_headers_dir(D), display(D), halt' </dev/null 2>/dev/null)

# Ciao's headers are GNU C, and its engine is compiled with these settings.
$(CIAO_BUILD)/c/adapter.o: HOST_CFLAGS = -std=gnu11 -fno-strict-aliasing -isystem '$(CIAO_HEADERS)'

# glue.mk is read after this file.
.SECONDEXPANSION:
$(CIAO_LIBRARY): $(CIAO_BUILD)/c/adapter.o $(CIAO_BUILD)/c/steps.o $$(GLUE_OBJECTS) $(KERNEL_STATIC)
	@mkdir -p $(@D)
	$(CC) $(PLUGIN_FLAGS) $(LDFLAGS) -o $@ $^ $(KERNEL_STATIC_LIBS)

$(CIAO_SOURCES:bindings/%=$(STAGE)/lib/setshare/%): $(STAGE)/lib/setshare/%: bindings/%
	$(COPY_FILE)

$(STAGE)/bin/setshare-ciaopp: bindings/ciao/setshare-ciaopp
	$(COPY_PROGRAM)

# Ciao looks for a nested include beside the module, so the suite is joined into one file.
$(CIAO_BUILD)/conformance.pl: $(wildcard bindings/conformance/*.pl)
	@mkdir -p $(@D)
	grep -hv '^:- include(' $^ > $@

$(CIAO_BUILD)/%_tests: bindings/ciao/tests/%_tests.pl $(CIAO_SOURCES) $(CIAO_RUN_CHECK) \
		bindings/ciao/tests/random_program.pl $(CIAO_BUILD)/conformance.pl | $(CIAO_LIBRARY)
	$(CIAOC) -o $@ $<

$(BUILD)/ciaopp-measure: benches/paper/measure.pl $(wildcard benches/paper/measure/*.pl) \
		$(CIAO_SOURCES) | $(CIAO_LIBRARY)
	$(CIAOC) -o $@ $<

$(BUILD)/ciaopp-study: benches/paper/study.pl $(CIAO_SOURCES) $(CIAO_RUN_CHECK) | $(CIAO_LIBRARY)
	$(CIAOC) -o $@ $<

.PHONY: ciao test-ciao ciaopp-measure paper study lint-ciao
ifeq ($(HAVE_CIAO),)
ciao ciaopp-measure paper study:
	@echo "$@: $(CIAOSH) is not on PATH; see docs/ciao.md" >&2; exit 1
test-ciao:
	@$(foreach suite,$(CIAO_SUITES),\
		echo "bindings/ciao/tests/$(suite)_tests.pl: skipped, as $(CIAOSH) is not on PATH";)
else
ciao: $(CIAO_STAGED)
test-ciao: ciao $(CIAO_SUITES:%=$(CIAO_BUILD)/%_tests)
	$(CIAO_BUILD)/library_tests
	$(CIAO_BUILD)/plugin_tests bindings/ciao/tests/programs $(STAGE)/bin/setshare-ciaopp
ciaopp-measure: $(BUILD)/ciaopp-measure
paper: $(BUILD)/ciaopp-measure
	@swipl benches/paper/evaluate.pl $< '$(PROGRAMS)' $(BUILD)/paper $(PAPER_FLAGS)
study: $(BUILD)/ciaopp-study
	@$< '$(STUDY)'
BUILD_TARGETS += ciao
endif

lint-ciao:
	shellcheck bindings/ciao/setshare-ciaopp
	swipl -q --on-warning=status --on-error=status -g check -g halt -l benches/paper/evaluate.pl

TEST_TARGETS += test-ciao
LINT_TARGETS += lint-ciao
