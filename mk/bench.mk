# The benchmarks. docs/performance.md explains PARTS, RUNS, FOLDERS and PROJECTS.
PARTS ?=
RUNS ?= 3
FOLDERS ?=
PROJECTS ?=
# Only these parts need the last release to be built.
BENCH_PEER = $(if $(filter release kernel,$(or $(PARTS),release)),$(RELEASED_COMMAND))
BENCH_CHART := $(BUILD)/performance.svg
BENCH_FLAGS = --runs=$(RUNS) --chart=$(BENCH_CHART) $(FOLDERS:%=--folder=%) \
	$(PROJECTS:%=--project=%) $(BENCH_PEER:%=--released=%) \
	$(if $(HAVE_CIAO),--ciaopp=$(BUILD)/ciaopp-measure)

bench-page: BENCH_CHART := docs/performance.svg
bench-page: BENCH_FLAGS += --page=docs/performance.md

# A second make builds, so that it sees the tools that set-up brought.
.PHONY: bench bench-page test-bench lint-bench
bench bench-page:
	@mk/setup.sh install $(sort $(PACKAGES_RUN) gprolog-doc time) >&2
	@$(MAKE) --silent --no-print-directory command $(BENCH_PEER) $(if $(HAVE_CIAO),ciaopp-measure) >&2
	@PATH="$(abspath $(STAGE))/bin:$$PATH" $(SWI_STAGED) -g bench -t halt \
		benches/analyser/bench.pl -- $(BENCH_FLAGS) $(PARTS)

test-bench: swi
	$(SWI_STAGED) -g run_tests -t halt benches/analyser/bench.plt

lint-bench: swi
	shellcheck benches/analyser/measure.sh
	$(SWI_STAGED) --on-warning=status -q -g lint -g halt tests/lint.pl -- \
		benches/analyser/bench.pl benches/analyser/bench.plt benches/analyser/observe.pl benches/kernel/record.pl

TEST_TARGETS += test-bench
LINT_TARGETS += lint-bench
