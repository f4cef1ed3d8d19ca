# The examples in the README and the manual are tests.
DOCS ?= README.md $(wildcard docs/*.md)

.PHONY: test-docs
test-docs: build
	MAKEFLAGS= MFLAGS= PATH="$(abspath $(STAGE))/bin:$$PATH" timeout 600 tests/docs.sh $(DOCS)

TEST_TARGETS += test-docs
