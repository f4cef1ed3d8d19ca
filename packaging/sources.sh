#!/bin/sh
# Copies the sources to a new folder: the files that git tracks, or else all but what a build makes.
#
#   sources.sh FOLDER
set -eu

folder=$1
list=$(mktemp)
trap 'rm -f "$list" "$list.tar"' EXIT

if [ -e .git ]; then
    git ls-files -z >"$list"
else
    find . \( -path ./build -o -path ./dist -o -path ./target \) -prune -o ! -type d -print0 >"$list"
fi
mkdir -p "$folder"
tar -cf "$list.tar" --null -T "$list"
tar -xf "$list.tar" -C "$folder"
