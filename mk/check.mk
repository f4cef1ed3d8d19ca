# The checker's swap experiment. docs/check.md explains SWAPS and SWAP_PROGRAMS.
SWAPS ?= 40
SWAP_PROGRAMS ?=

.PHONY: bench-swaps lint-swaps
bench-swaps:
	@mk/setup.sh install $(sort $(PACKAGES_RUN) gprolog-doc) >&2
	@$(MAKE) --silent --no-print-directory command >&2
	@PATH="$(abspath $(STAGE))/bin:$$PATH" LC_ALL=C.UTF-8 $(SWI_STAGED) -g swaps -t halt \
		benches/check/swaps.pl -- $(SWAPS) $(SWAP_PROGRAMS)

lint-swaps: swi
	$(SWI_STAGED) --on-warning=status -q -g lint -g halt tests/lint.pl -- $(wildcard benches/check/*.pl)

LINT_TARGETS += lint-swaps
