# The Rust kernel, staged as a C library.
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
KERNEL_SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')
KERNEL_SHARED := $(STAGE)/lib/libsetshare.so.1
KERNEL_STATIC := $(STAGE)/lib/libsetshare.a
KERNEL_HEADER := $(STAGE)/include/setshare.h

$(KERNEL_SHARED) $(KERNEL_STATIC) &: $(KERNEL_SOURCES)
	$(CARGO) build --release --locked --lib --target-dir $(CARGO_TARGET_DIR)
	install -D $(CARGO_TARGET_DIR)/release/libsetshare.so $(KERNEL_SHARED)
	install -m 644 $(CARGO_TARGET_DIR)/release/libsetshare.a $(KERNEL_STATIC)
	ln -sf libsetshare.so.1 $(STAGE)/lib/libsetshare.so

$(STAGE)/include/%: include/%
	install -D -m 644 $< $@

.PHONY: kernel test-rust lint-rust
kernel: $(KERNEL_SHARED) $(KERNEL_STATIC) $(KERNEL_HEADER)

test-rust:
	$(CARGO) test --locked

lint-rust:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --locked --no-deps

BUILD_TARGETS += kernel
TEST_TARGETS += test-rust
LINT_TARGETS += lint-rust
