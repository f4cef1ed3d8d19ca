# The analyser's results, held against real runs; see docs/soundness.md.
SOUNDNESS := bindings/swi/tests/soundness
SOUNDNESS_TESTS := $(patsubst $(SOUNDNESS)/%.plt,test-soundness-%,$(wildcard $(SOUNDNESS)/*.plt))

.PHONY: test-soundness $(SOUNDNESS_TESTS)
test-soundness: $(SOUNDNESS_TESTS)
$(SOUNDNESS_TESTS): test-soundness-%: swi
	$(SWI_STAGED) -g run_tests -t halt $(SOUNDNESS)/$*.plt </dev/null
