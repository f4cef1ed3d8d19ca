#!/bin/sh
# Starts the analyser that is installed beside this script.

self=$0
if [ -L "$self" ]; then self=$(readlink -f -- "$self"); fi
case $self in
    /*) ;;
    *) self=$PWD/$self ;;
esac
home=${self%/*}/../lib/setshare
swipl=${SWIPL:-swipl}

# SWI-Prolog aborts on an argument that its locale cannot decode.
export LC_ALL=C.UTF-8
case $* in
    *[!\ -~]*)
        for argument; do
            if ! printf %s "$argument" | iconv -f UTF-8 -t UTF-16 >/dev/null 2>&1; then
                printf '%s: the name is not UTF-8; rename the file, or pipe it to -\n' "$argument" >&2
                exit 1
            fi
        done
        ;;
esac

if ! abi=$("$swipl" --abi-version 2>/dev/null); then
    echo "setshare: cannot run $swipl; install SWI-Prolog 9 or later" >&2
    exit 127
fi

# A saved state starts at once, but fits only the SWI-Prolog that saved it.
if [ -f "$home/$abi.state" ]; then
    exec "$swipl" -x "$home/$abi.state" -- "$@"
fi
exec "$swipl" -f none --no-packs -p library="$home/swi" -g setshare_main:main \
    "$home/swi/setshare/command/main.pl" -- "$@"
