#!/bin/sh
# Runs the Rust tests, and the C and C++ programs, on aarch64 under qemu-user.
#
#   aarch64.sh BUILD_FOLDER
set -eu

mkdir -p "$1"
build=$(cd "$1" && pwd)
target=aarch64-unknown-linux-gnu
tools=aarch64-linux-gnu
emulator="qemu-aarch64 -L /usr/$tools"

# The oldest Rust that Cargo.toml allows, so that this tries it as well.
if [ ! -d "$(rustc --print target-libdir --target $target)" ]; then
    if ! command -v micromamba >/dev/null; then
        echo "aarch64: run \`rustup target add $target\`, or install micromamba" >&2
        exit 1
    fi
    version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    [ -x "$build/rust/bin/cargo" ] ||
        micromamba create -y -q -p "$build/rust" -c conda-forge --no-deps \
            "rust=$version" "rust-std-$target=$version" "rust-std-$(rustc --print host-tuple)=$version"
    PATH=$build/rust/bin:$PATH
fi

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$tools-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="$emulator"
export CC_aarch64_unknown_linux_gnu=$tools-gcc HOST_CC=cc
make --keep-going test-rust test-c-programs BUILD="$build" CARGO_TARGET_DIR="$build/target" \
    RUST_TARGET=$target CC=$tools-gcc CXX=$tools-g++ VALGRIND="$emulator"
