# The analyser's results, held against real runs; see docs/soundness.md.
SOUNDNESS := analyser/tests/soundness
SOUNDNESS_TESTS := $(patsubst $(SOUNDNESS)/%.plt,test-soundness-%,$(wildcard $(SOUNDNESS)/*.plt))

.PHONY: test-soundness $(SOUNDNESS_TESTS) test-planted-kernel test-sweep
test-soundness: $(SOUNDNESS_TESTS)

# Halts at once: the goals that the test gives to initialization/1 would run next.
$(SOUNDNESS_TESTS): test-soundness-%: swi
	$(SWI_STAGED) -g run_tests,halt $(SOUNDNESS)/$*.plt </dev/null

# Takes many minutes, so it is not part of `make test`.
test-sweep: swi
	$(SWI_STAGED) -g sweep -t halt $(SOUNDNESS)/sweep.pl </dev/null

# Builds a kernel for each fault, so it is not part of `make test`.
test-planted-kernel: swi
	$(SWI_STAGED) -g plant_kernel_faults -t halt $(SOUNDNESS)/planted_kernel.pl </dev/null

TEST_TARGETS += test-soundness
PACKAGES_TEST += gprolog-doc
