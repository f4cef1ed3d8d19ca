# The programs and tests of each release, against today's libraries; see docs/compatibility.md.
RELEASES := a9002b4

.PHONY: test-released
test-released: build
	SWIPL='$(SWIPL)' GPLC='$(GPLC)' timeout 1800 tests/released.sh $(STAGE) $(CARGO_TARGET_DIR) $(RELEASES)

# The last release's command, from git, as a peer for benchmarks. It must not join our workspace.
RELEASED := $(BUILD)/released
RELEASED_COMMAND := $(RELEASED)/build/stage/bin/setshare

.PHONY: released
released: $(RELEASED_COMMAND)
$(RELEASED_COMMAND):
	rm -rf $(RELEASED) && mkdir -p $(RELEASED)
	git archive $(lastword $(RELEASES)) | tar -x -C $(RELEASED)
	printf '\n[workspace]\n' >>$(RELEASED)/Cargo.toml
	MAKEFLAGS= $(MAKE) -C $(RELEASED) command
