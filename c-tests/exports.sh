#!/bin/sh
# The shared library exports the header's functions and nothing else, and the abuse test tries all.
#
#   exports.sh PREFIX ABUSE_PROGRAM
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

${CC:-cc} -E -P "$1/include/setshare.h" | grep -o 'setshare_[a-z0-9_]*(' | tr -d '(' | sort >"$scratch/declared"
nm -D --defined-only "$1/lib/libsetshare.so.1" | awk '{ print $3 }' | sort >"$scratch/exported"
"$2" | sort >"$scratch/tried-in-c-tests-abuse"

cd "$scratch"
test -s declared
diff -u declared exported
diff -u declared tried-in-c-tests-abuse
