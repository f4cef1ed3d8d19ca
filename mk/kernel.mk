# The Rust kernel, staged as a C library. RUST_TARGET names another machine to build for.
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
RUST_TARGET ?=
KERNEL_SOURCES := Cargo.toml Cargo.lock $(wildcard packaging/c-library/*) $(shell find src -name '*.rs')
KERNEL_SHARED := $(STAGE)/lib/$(SHARED_NAME)
KERNEL_LINK := $(STAGE)/lib/libsetshare$(SHARED_SUFFIX)
KERNEL_STATIC := $(STAGE)/lib/libsetshare.a
KERNEL_HEADER := $(STAGE)/include/setshare.h
KERNEL_NOTICES := $(STAGE)/share/doc/setshare/THIRD-PARTY-NOTICES

# cargo runs its own jobs, and would warn that it cannot share make's.
RUN_CARGO = MAKEFLAGS= MFLAGS= $(CARGO)
CARGO_FLAGS = --locked $(RUST_TARGET:%=--target %)
KERNEL_OUTPUT = $(CARGO_TARGET_DIR)$(RUST_TARGET:%=/%)/stage
BUILD_KERNEL = MAKEFLAGS= MFLAGS= mk/remap-paths.sh $(CARGO) build $(CARGO_FLAGS) --profile stage \
	--package setshare-c-library --target-dir $(CARGO_TARGET_DIR)

$(KERNEL_SHARED) $(KERNEL_STATIC) &: $(KERNEL_SOURCES)
	$(BUILD_KERNEL)
	@mkdir -p $(@D)
	install -m 755 $(KERNEL_OUTPUT)/$(notdir $(KERNEL_LINK)) $(KERNEL_SHARED)
	install -m 644 $(KERNEL_OUTPUT)/libsetshare.a $(KERNEL_STATIC)
	ln -sf $(SHARED_NAME) $(KERNEL_LINK)

# The build is done by now: cargo only tells where the crates that it used are.
$(KERNEL_NOTICES): $(KERNEL_STATIC) packaging/notices.sh
	@mkdir -p $(@D)
	@$(BUILD_KERNEL) --quiet --message-format json | \
		packaging/notices.sh $(CARGO) tree $(CARGO_FLAGS) >$@

$(STAGE)/include/%: include/%
	@$(COPY_FILE)

.PHONY: kernel test-rust lint-rust
kernel: $(KERNEL_SHARED) $(KERNEL_STATIC) $(KERNEL_HEADER)

test-rust:
	$(RUN_CARGO) test $(CARGO_FLAGS) --target-dir $(CARGO_TARGET_DIR)

lint-rust:
	$(RUN_CARGO) fmt --all --check
	$(RUN_CARGO) clippy --locked --all-targets -- -D warnings
	$(RUN_CARGO) clippy --locked --package setshare -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(RUN_CARGO) doc --locked --no-deps

BUILD_TARGETS += kernel
TEST_TARGETS += test-rust
LINT_TARGETS += lint-rust
