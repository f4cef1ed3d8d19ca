# Set-up. The Makefile reads this last, when the lists of packages are complete.
PACKAGES_RUN += gcc libc6-dev binutils
PACKAGES_TEST += gprolog-doc shellcheck

SETUP_GOALS := $(or $(MAKECMDGOALS),build)
ifneq ($(filter test lint,$(SETUP_GOALS)),)
SETUP := install $(sort $(PACKAGES_RUN) $(PACKAGES_TEST))
else ifneq ($(filter run,$(SETUP_GOALS)),)
SETUP := install $(sort $(PACKAGES_RUN))
else ifneq ($(wildcard $(KERNEL_SHARED)),)
# A build has passed the check before, and `sudo make install` may lack cargo.
else ifneq ($(filter build install dist pack-foreign,$(SETUP_GOALS)),)
SETUP := check $(sort $(PACKAGES_RUN))
endif

# make renews an included file before all else and then starts again, so every fragment sees
# the tools that set-up brought. It does so even under -n, which must install nothing.
ifneq ($(SETUP),)
ifeq ($(MAKE_RESTARTS)$(findstring n,$(firstword -$(MAKEFLAGS))),)
$(shell mkdir -p $(BUILD) && touch -t 200001010000 $(BUILD)/setup.stamp)
include $(BUILD)/setup.stamp
$(BUILD)/setup.stamp: FORCE
	@mk/setup.sh $(SETUP)
	@touch $@
endif
endif

GNU_ONLY := install -D|sed -[irz]|realpath -|cp -[tTu]|mktemp.* -p|-printf|--transform|nproc

.PHONY: FORCE lint-shell
lint-shell:
	shellcheck -x .ci/run $(shell find c-tests mk packaging tests -name '*.sh')
	@! grep -nE '$(GNU_ONLY)' Makefile $(filter-out mk/setup.mk,$(wildcard mk/*)) packaging/*.sh || \
		{ echo "lint-shell: only GNU's tools know these options; see mk/platform.mk" >&2; exit 1; }

LINT_TARGETS += lint-shell
