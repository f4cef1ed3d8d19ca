#!/bin/sh
# Stands for cargo in a copy of the sources. cargo goes by times, so where the kernel is the same as
# in CHECKOUT, making it old spares a second build. A file that the copy lacks still causes one.
set -eu

if diff -r src "$CHECKOUT/src" && diff -r packaging/c-library "$CHECKOUT/packaging/c-library"; then
    find src packaging/c-library -exec touch -t 200001010000 {} +
fi >&2
exec cargo "$@"
