#!/bin/sh
# Copies staged files to a prefix, and keeps a list of them there for their removal.
#
#   install.sh add PREFIX STAGE PATH...   each PATH is a file or folder within STAGE
#   install.sh remove PREFIX
set -eu
umask 022

action=$1
prefix=$2/
manifest=${prefix}lib/setshare/installed-files

remove() {
    while IFS= read -r file; do
        rm -f "$prefix$file"
    done <"$manifest"
    rm "$manifest"
    for folder in lib/setshare lib/cmake/setshare share/doc/setshare; do
        [ ! -d "$prefix$folder" ] || find "$prefix$folder" -depth -type d -empty -delete
    done
}

add() {
    stage=$1
    shift
    if [ "$(cd "$prefix" 2>/dev/null && pwd -P)" = "$(cd "$stage" && pwd -P)" ]; then
        echo "install: $prefix is the build's own folder; choose another PREFIX" >&2
        exit 1
    fi
    # Ciao leaves compiled files, which name their folder, beside the sources that it loads.
    files=$(cd "$stage" && find "$@" ! -type d ! -name '*.po' ! -name '*.itf')
    [ ! -f "$manifest" ] || remove
    mkdir -p "${manifest%/*}"
    printf '%s\n' "$files" >"$manifest"
    while IFS= read -r file; do
        mkdir -p "$prefix${file%/*}"
        # A program that is running keeps the old file.
        rm -f "$prefix$file"
        cp -P "$stage/$file" "$prefix$file"
        [ -L "$prefix$file" ] || chmod a+rX "$prefix$file"
    done <"$manifest"
}

if [ "$action" = add ]; then
    shift 2
    add "$@"
    echo "setshare is installed in $prefix"
elif [ -f "$manifest" ]; then
    remove
    echo "setshare is removed from $prefix"
else
    echo "setshare is not installed in $prefix"
fi
