# The analyser's results, held against real runs; see docs/soundness.md.
SOUNDNESS := bindings/swi/tests/soundness
SOUNDNESS_TESTS := $(patsubst $(SOUNDNESS)/%.plt,test-soundness-%,$(wildcard $(SOUNDNESS)/*.plt))

.PHONY: test-soundness $(SOUNDNESS_TESTS)
test-soundness: $(SOUNDNESS_TESTS)
$(SOUNDNESS_TESTS): test-soundness-%: swi
	$(SWI_STAGED) -g run_tests -t halt $(SOUNDNESS)/$*.plt </dev/null

# Builds a faulty kernel for each fault, so it is not part of `make test`.
.PHONY: test-planted-kernel
test-planted-kernel: swi
	$(SWI_STAGED) -g plant_kernel_faults -t halt $(SOUNDNESS)/planted_kernel.pl </dev/null
