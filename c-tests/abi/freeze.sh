#!/bin/sh
# Writes the list of what the header's ABI version adds to the earlier ones.
#
#   freeze.sh HEADER [again]
set -eu

here=$(dirname "$0")
header=$1
version=$(sed -n 's/^#define SETSHARE_ABI_VERSION //p' "$header")
list=$here/version$version.def

if [ -e "$list" ] && { [ -z "${2-}" ] || [ "$version" = 1 ]; }; then
    echo "freeze: version $version is frozen. Raise SETSHARE_ABI_VERSION; or, if no release has it, add AGAIN=yes" >&2
    exit 1
fi

set --
for earlier in "$here"/version*.def; do
    [ "$earlier" = "$list" ] || set -- "$@" "$earlier"
done
additions=$("$here/additions.sh" "$header" "$@")
printf '// What version %s adds to the ABI, written by %s. Once released, it never changes.\n\n%s\n' \
    "$version" 'make freeze-abi' "$additions" >"$list"
echo "wrote $list"
