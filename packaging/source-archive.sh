#!/bin/sh
# Writes the source archive: the files that git tracks, or else all but what a build makes.
#
#   source-archive.sh FOLDER/NAME.tar.gz
set -eu

archive=$1
list=$(mktemp)
trap 'rm -f "$list"' EXIT

if [ -e .git ]; then
    git ls-files -z >"$list"
    time=@$(git log -1 --format=%ct)
else
    find . \( -path ./build -o -path ./dist -o -path ./target \) -prune -o ! -type d -printf '%P\0' |
        LC_ALL=C sort -z >"$list"
    time=./Cargo.toml
fi

# Fixed owners, modes and times make the same sources give the same bytes.
mkdir -p "$(dirname "$archive")"
tar --create --file "$archive" --use-compress-program 'gzip -n' --owner=0 --group=0 --numeric-owner \
    --mode=go=rX --mtime="$time" --transform "s,^,$(basename "$archive" .tar.gz)/,S" \
    --null --files-from "$list"
echo "wrote $archive"
