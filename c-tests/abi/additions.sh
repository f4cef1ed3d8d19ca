#!/bin/sh
# Prints what a header declares that none of the given lists has.
#
#   additions.sh HEADER LIST...
set -eu

declared=$("$(dirname "$0")/describe.sh" "$1")
shift
printf '%s\n' "$declared" | awk -F '[(,)]' '
    FILENAME != "-" { listed[$2]; next }
    !($2 in listed)' "$@" -
