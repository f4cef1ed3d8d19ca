#!/bin/sh
# Holds the header and the shared library under PREFIX to the frozen ABI, and shows on altered
# copies that a change fails and an addition passes.
#
#   freeze.sh PREFIX
set -eu

header=$1/include/setshare.h
library=$1/lib/libsetshare.so.1
frozen=$(dirname "$0")/frozen.c
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C

fail() {
    echo "freeze: $*" >&2
    exit 1
}

# Builds frozen.c against a library, and the header as a sed script leaves it.
build() {
    sed "$2" "$header" >"$scratch/setshare.h"
    ${CC:-cc} -std=c11 -Wall -Wextra -Werror -I"$scratch" -o "$scratch/frozen" "$frozen" "$1"
}

refused() {
    name=$1
    shift
    ! build "$@" 2>"$scratch/errors" || fail "a change to $name went unnoticed"
    grep -q "$name" "$scratch/errors" || fail "the error does not name $name"
}

# A library with the real one's symbols, as a sed script leaves them.
imitation() {
    nm -D --defined-only "$library" | awk '{ print "void " $3 "(void) {}" }' | sed "$1" |
        ${CC:-cc} -shared -fPIC -o "$scratch/imitation.so" -x c -
}

build "$library" '' || fail "the ABI has changed; see docs/compatibility.md"
LD_LIBRARY_PATH=$1/lib "$scratch/frozen" || fail "the library and the header differ in ABI version"
objdump -p "$library" | grep -q 'SONAME  *libsetshare\.so\.1$' || fail "the soname has changed"

refused SETSHARE_ERROR_TERM "$library" 's/define SETSHARE_ERROR_TERM 5/define SETSHARE_ERROR_TERM 50/'
refused SETSHARE_PART_MEANING "$library" '/define SETSHARE_PART_MEANING/d'
refused setshare_var "$library" 's/uint32_t setshare_var;/int32_t setshare_var;/'
refused setshare_augment "$library" 's/uint32_t count,/uint64_t count,/'
refused setshare_cancel "$library" 's/setshare_cancel(/setshare_stop(/'
refused setshare_effect "$library" 's/uint32_t second;/& uint32_t third;/'
refused setshare_cell.kind "$library" '/uint32_t arity;/d; s/uint32_t kind;/uint32_t arity, kind;/'

imitation '/ setshare_glb(/d'
refused setshare_glb "$scratch/imitation.so" ''

imitation 's/void setshare_glb(.*/& void setshare_more(void) {}/'
build "$scratch/imitation.so" 's/^#define SETSHARE_H$/&\n#define SETSHARE_MORE 1\nvoid setshare_more(void);/' ||
    fail "an addition was refused"
