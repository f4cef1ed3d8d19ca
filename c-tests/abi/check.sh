#!/bin/sh
# Holds the header and the shared library under PREFIX to the frozen ABI, and shows on altered
# copies that a change fails, and that an addition passes only with a new version.
#
#   check.sh PREFIX
set -eu

header=$1/include/setshare.h
library=$1/lib/libsetshare.so.1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C
abi=$scratch/abi
cp -R "$(dirname "$0")" "$abi"

fail() {
    echo "abi: $*" >&2
    exit 1
}

# Builds frozen.c against a library, and the header as a sed script leaves it.
build() {
    sed "$2" "$header" >"$scratch/setshare.h"
    cat "$abi"/version*.def >"$scratch/lists.def"
    ${CC:-cc} -std=c11 -Wall -Wextra -Werror -I"$scratch" -o "$scratch/frozen" "$abi/frozen.c" "$1" || return

    version=$(sed -n 's/^#define SETSHARE_ABI_VERSION //p' "$scratch/setshare.h")
    added=$("$abi/additions.sh" "$scratch/setshare.h" "$abi"/version*.def) || return
    if [ -n "$added" ] || [ ! -e "$abi/version$version.def" ] || [ -e "$abi/version$((version + 1)).def" ]; then
        printf '%s\n' "The lists do not end at version $version, or lack these:" "$added" \
            "An addition must raise SETSHARE_ABI_VERSION. Then run: make freeze-abi" \
            "If no release has version $version yet, run instead: make freeze-abi AGAIN=yes" >&2
        return 1
    fi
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
before='/^typedef uint32_t setshare_var;/i'
constant="$before #define SETSHARE_MORE 1"
function="$before void setshare_more(void);"
type="$before typedef bool (*setshare_hook)(void *data);"
record="$before typedef struct setshare_pair {\\nconst char *text;\\nsize_t length;\\n} setshare_pair;"
refused SETSHARE_MORE "$library" "$constant"
refused setshare_more "$scratch/imitation.so" "$function"
refused setshare_hook "$library" "$type"
refused setshare_pair "$library" "$record"
! "$abi/freeze.sh" "$scratch/setshare.h" 2>/dev/null || fail "a frozen version was written again"

grown=$(printf '%s\n' "$constant" "$function" "$type" "$record" \
    "s/define SETSHARE_ABI_VERSION .*/define SETSHARE_ABI_VERSION $((version + 1))/")
sed "$grown" "$header" >"$scratch/grown.h"
"$abi/freeze.sh" "$scratch/grown.h" >/dev/null
build "$scratch/imitation.so" "$grown" || fail "an addition with a new version was refused"
refused setshare_pair.length "$scratch/imitation.so" "$(printf '%s\n' "$grown" | sed 's/size_t length/int length/')"
