# Each fragment under mk/ adds its own targets to the lists below.
BUILD := build
STAGE := $(BUILD)/stage
WARNINGS := -Wall -Wextra -Werror
CFLAGS ?= -O2
# Debugging information must not name the builder's folder.
REMAP_FLAGS := -ffile-prefix-map="$(CURDIR)"=.
BUILD_TARGETS :=
TEST_TARGETS :=
LINT_TARGETS :=
PACKAGES_RUN :=
PACKAGES_TEST :=

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
.PHONY: build test lint clean

FIRST_FRAGMENTS := mk/platform.mk mk/kernel.mk
include $(FIRST_FRAGMENTS)
include $(filter-out $(FIRST_FRAGMENTS) mk/setup.mk,$(sort $(wildcard mk/*.mk)))
include mk/setup.mk

build: $(BUILD_TARGETS)

# The suites run side by side, unless make was given its own -j. Each one's output stays together.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SIDE_BY_SIDE = --no-print-directory --output-sync=target $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
test:
	@$(MAKE) $(SIDE_BY_SIDE) $(TEST_TARGETS)
lint:
	@$(MAKE) $(SIDE_BY_SIDE) $(LINT_TARGETS)

clean:
	rm -rf $(BUILD) target dist
