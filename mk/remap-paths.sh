#!/bin/sh
# Runs cargo so that what it builds names none of the builder's folders.
#
#   remap-paths.sh CARGO ARGUMENT...
#
# The checkout needs no entry, as cargo gives its files by relative paths.
set -euf

separator=$(printf '\037')
flags=${CARGO_ENCODED_RUSTFLAGS-}

add() {
    flags=${flags:+$flags$separator}$1
}

if [ -z "$flags" ]; then
    for flag in ${RUSTFLAGS-}; do add "$flag"; done
fi
add "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
add "--remap-path-prefix=$("${RUSTC:-rustc}" --print sysroot)=rust"
[ ! -d vendor ] || add "--remap-path-prefix=$(pwd -P)/vendor=vendor"

CARGO_ENCODED_RUSTFLAGS=$flags exec "$@"
