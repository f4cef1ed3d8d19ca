# Each fragment under mk/ adds its own targets to the lists below.
BUILD := build
STAGE := $(BUILD)/stage
WARNINGS := -Wall -Wextra -Werror
CFLAGS ?= -O2
BUILD_TARGETS :=
TEST_TARGETS :=
LINT_TARGETS :=
PACKAGES_RUN :=
PACKAGES_TEST :=

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
.PHONY: build test lint clean

include mk/kernel.mk
include $(filter-out mk/kernel.mk mk/setup.mk,$(sort $(wildcard mk/*.mk)))
include mk/setup.mk

build: $(BUILD_TARGETS)
test: $(TEST_TARGETS)
lint: $(LINT_TARGETS)

clean:
	rm -rf $(BUILD) target dist
