#!/bin/bash
# Takes each release's own programs and tests from git, and runs them against today's libraries.
#
#   released.sh STAGE CARGO_TARGET_DIR COMMIT...
set -euo pipefail

checkout=$PWD
stage=$(realpath "$1")
compiled=$(realpath "$2")
shift 2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS
export LD_LIBRARY_PATH=$stage/lib

suite=released
# shellcheck source=tests/steps.sh
. tests/steps.sh

# c_programs INCLUDE_FOLDER. With the release's headers, these are the binaries that its users have.
c_programs() {
    local flags=(-Wall -Wextra -Werror -I"$1" -L"$stage/lib" -pthread) program
    for program in paper threads limits; do
        cc -std=c99 "${flags[@]}" c-tests/$program.c -o program -lsetshare
        ./program
    done
    for program in -lsetshare -DSETSHARE_DYNAMIC; do
        cc -std=c99 "${flags[@]}" c-tests/engine.c -o program $program -ldl
        ./program | diff c-tests/engine.expected -
    done
    c++ -std=c++17 "${flags[@]}" c-tests/wrapper.cpp -o program -lsetshare
    ./program
}

# The release's stored values are among the tests. Its messages are not, as they may change.
rust_programs() {
    rm -rf src build.rs Cargo.* benches tests/header
    cp -pR "$checkout"/{src,packaging,benches,Cargo.toml,Cargo.lock} .
    test "$(cargo run --locked --profile test --target-dir "$compiled" --example clause)" = $'XY\nZ'
    cargo test --locked --target-dir "$compiled" --test kernel -- format:: paper:: hosts::
}

# Two cases pin what a release may change: a message's list of domains, and a property being unknown.
allow_additions() {
    local cases=bindings/conformance/bad_input.pl
    sed -e "s/'expected one of share, [a-z_, ]*'/_/; s/Context == context/Context = context/" \
        -e 's/linear(\[\])/never_a_property([])/' $cases >edited
    mv edited $cases
}

swi_programs() {
    local suite
    for suite in conformance steps terms; do
        "$SWIPL" -f none --no-packs --on-error=status -p library="$stage/lib/setshare/swi" \
            -g run_tests -t halt bindings/swi/tests/library_$suite.plt
    done
}

gprolog_programs() {
    "$GPLC" --no-top-level --global-size 16384 --fixed-sizes -o program bindings/gprolog/tests.pl \
        "$stage/lib/setshare/gprolog/setshare.o" "$stage/lib/libsetshare.a" -L '-lpthread -ldl -lm'
    ./program
}

for release; do
    mkdir "$scratch/$release"
    git -C "$checkout" archive "$release" | tar -x -C "$scratch/$release"
    cd "$scratch/$release"
    allow_additions
    step "$release: C and C++, with its headers" c_programs include
    step "$release: C and C++, with today's headers" c_programs "$stage/include"
    step "$release: SWI-Prolog" swi_programs
    step "$release: GNU Prolog" gprolog_programs
    step "$release: Rust, and its stored values" rust_programs
done
echo "released: $passed passed, 0 failed"
