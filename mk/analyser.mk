# The analyser's Prolog, staged beside the SWI-Prolog binding as library(setshare/...).
# mk/swi.mk is read after this file, so its variables are expanded late.
ANALYSER_SOURCES := $(shell find analyser -name '*.pl' -not -path 'analyser/tests/*')
ANALYSER_STAGED := $(ANALYSER_SOURCES:analyser/%=$(STAGE)/lib/setshare/swi/setshare/%)
ANALYSER_TESTS := $(patsubst analyser/tests/%.plt,test-analyser-%,$(wildcard analyser/tests/*.plt))

$(ANALYSER_STAGED): $(STAGE)/lib/setshare/swi/setshare/%: analyser/%
	@$(COPY_FILE)

.PHONY: test-analyser lint-analyser $(ANALYSER_TESTS)
test-analyser: $(ANALYSER_TESTS)
$(ANALYSER_TESTS): test-analyser-%: command
	PATH="$(abspath $(STAGE))/bin:$$PATH" $(SWI_STAGED) -g run_tests -t halt analyser/tests/$*.plt

lint-analyser: swi
	$(SWI_STAGED) --on-warning=status -q -g lint -g halt tests/lint.pl -- \
		$(ANALYSER_STAGED) $(shell find analyser/tests -name '*.pl' -o -name '*.plt')

TEST_TARGETS += test-analyser
LINT_TARGETS += lint-analyser
