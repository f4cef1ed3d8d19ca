# The programs and tests of each release, against today's libraries; see docs/compatibility.md.
RELEASES := a9002b4

.PHONY: test-released
test-released: build
	SWIPL='$(SWIPL)' GPLC='$(GPLC)' timeout 1800 tests/released.sh $(STAGE) $(CARGO_TARGET_DIR) $(RELEASES)
