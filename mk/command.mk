# The setshare command: a launcher, and the analyser as a saved state.
# mk/swi.mk is read after this file, so its lists are expanded late.
COMMAND_SOURCE := analyser/command
COMMAND := $(STAGE)/bin/setshare
COMMAND_STAMP := $(BUILD)/command.stamp

$(COMMAND): $(COMMAND_SOURCE)/setshare.sh
	$(COPY_PROGRAM)

# The state records where its sources were, so it is saved from a throwaway copy.
.SECONDEXPANSION:
$(COMMAND_STAMP): $$(SWI_LIBRARY)
	rm -f $(STAGE)/lib/setshare/*.state
	copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && cp -R $(SWI_STAGE)/. "$$copy" && \
	LC_ALL=C.UTF-8 $(SWIPL) -O -q -f none --no-packs --on-error=status -p library="$$copy" \
		-g "save_command('$(STAGE)/lib/setshare/$$($(SWIPL) --abi-version).state')" -t halt \
		"$$copy/setshare/command/save.pl"
	@touch $@

.PHONY: command run lint-command
command: $(COMMAND) $(COMMAND_STAMP)

run: command
	$(COMMAND) analyze examples/append.pl --entry 'app(+,+,-)' --entry 'app(+,-,-)'

lint-command:
	shellcheck $(COMMAND_SOURCE)/setshare.sh

BUILD_TARGETS += command
LINT_TARGETS += lint-command
