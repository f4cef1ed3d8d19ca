# C and C++ programs that use only the staged headers and shared library.
C_TESTS := $(BUILD)/c-tests
CXX_HEADER := $(STAGE)/include/setshare.hpp
C_TEST_INPUTS := $(KERNEL_HEADER) $(KERNEL_SHARED) $(wildcard c-tests/*.h c-tests/*/*.h)
STRICT_CC = $(CC) -std=c99 -pedantic $(CFLAGS) $(WARNINGS) -I$(STAGE)/include
STRICT_CXX = $(CXX) -std=c++17 -pedantic $(CXXFLAGS) $(WARNINGS) -I$(STAGE)/include
C_TEST_LIBS := -L$(STAGE)/lib -Wl,-rpath,'$(ORIGIN)/../stage/lib' -lsetshare -pthread
VALGRIND ?= valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect

$(C_TESTS):
	@mkdir -p $@

$(C_TESTS)/%: c-tests/%.c $(C_TEST_INPUTS) | $(C_TESTS)
	$(STRICT_CC) -o $@ $< $(C_TEST_LIBS)

$(C_TESTS)/%: c-tests/%.cpp $(CXX_HEADER) $(C_TEST_INPUTS) | $(C_TESTS)
	$(STRICT_CXX) -o $@ $< $(C_TEST_LIBS)

$(C_TESTS)/abuse: $(wildcard c-tests/abuse/*.c) $(C_TEST_INPUTS) | $(C_TESTS)
	$(STRICT_CC) -o $@ $(filter %.c,$^) $(C_TEST_LIBS)

FUZZ_SOURCES := $(wildcard c-tests/fuzz/*.c)
$(C_TESTS)/fuzz $(C_TESTS)/fuzz-leaks: $(FUZZ_SOURCES) $(C_TEST_INPUTS) | $(C_TESTS)
	$(STRICT_CC) $(if $(filter %-leaks,$@),-fsanitize=leak) -o $@ $(FUZZ_SOURCES) $(C_TEST_LIBS)

$(C_TESTS)/dynamic: c-tests/dynamic/main.c c-tests/dynamic/other_unit.cpp $(C_TEST_INPUTS) | $(C_TESTS)
	$(STRICT_CXX) -c -o $@.o $(filter %.cpp,$^)
	$(STRICT_CC) -o $@ $< $@.o -ldl

$(C_TESTS)/old_library.so: c-tests/dynamic/old_library.c $(KERNEL_HEADER) | $(C_TESTS)
	$(STRICT_CC) -shared -fPIC -o $@ $<

C_TESTS_PLAIN := $(addprefix test-c-,paper abuse limits threads wrapper program)
C_TESTS_ALL := $(C_TESTS_PLAIN) $(addprefix test-c-,memory fuzz dynamic exports abi)
.PHONY: test-c test-c-programs fuzz freeze-abi lint-headers $(C_TESTS_ALL)
test-c: $(C_TESTS_ALL)
	@echo "c-tests: $(words $^) passed, 0 failed"

# Those that need only a way to run a program, and so work under an emulator.
test-c-programs: $(C_TESTS_PLAIN)

$(C_TESTS_PLAIN): test-c-%: $(C_TESTS)/%
	$(VALGRIND) $< >/dev/null

# It measures its own process, so valgrind would be in the way.
test-c-memory: $(C_TESTS)/memory
	$<

# Optimised Rust may compare the padding of an enum, which valgrind takes for an undefined value.
test-c-fuzz: $(C_TESTS)/fuzz
	VALGRIND_OPTS=--undef-value-errors=no timeout 300 $(VALGRIND) $< 20000

# A long run, which valgrind would be too slow for.
CALLS ?= 10000000
SEED ?= 1
fuzz: $(C_TESTS)/fuzz-leaks
	$< $(CALLS) $(SEED)

test-c-dynamic: $(C_TESTS)/dynamic $(C_TESTS)/old_library.so
	LD_LIBRARY_PATH=$(STAGE)/lib $<
	$< $(KERNEL_SHARED) $(BUILD)/missing.so $(KERNEL_HEADER) libm.so.6 $(C_TESTS)/old_library.so

test-c-exports: $(C_TESTS)/abuse
	c-tests/exports.sh $(STAGE) $<

test-c-abi: $(KERNEL_HEADER) $(KERNEL_SHARED)
	c-tests/abi/check.sh $(STAGE)

freeze-abi:
	@c-tests/abi/freeze.sh include/setshare.h $(AGAIN)

# Each header must stand alone under a fussy host's warnings, linked or loaded.
HEADER_LINT := -fsyntax-only -Wshadow -Wconversion -Wcast-qual -Wundef
lint-headers: $(KERNEL_HEADER) $(CXX_HEADER)
	for mode in -U -D; do \
		echo '#include <setshare.h>' | $(STRICT_CC) $(HEADER_LINT) $${mode}SETSHARE_DYNAMIC -x c - && \
		echo '#include <setshare.hpp>' | \
			$(STRICT_CXX) $(HEADER_LINT) -Wold-style-cast $${mode}SETSHARE_DYNAMIC -x c++ - || exit; \
	done

TEST_TARGETS += test-c
LINT_TARGETS += lint-headers
PACKAGES_TEST += g++ valgrind
