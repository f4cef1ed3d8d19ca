#!/bin/sh
# Sees that the given Debian packages, or their like, are on this machine.
#
#   setup.sh install PACKAGE...   installs the missing ones where apt-get can, else names them
#   setup.sh check PACKAGE...     only names them
set -eu

mode=$1
shift

has() {
    command -v "$1" >/dev/null 2>&1
}

# A tool counts however it was installed.
present() {
    case $1 in
    binutils) has nm ;;
    g++) has "${CXX:-c++}" ;;
    gcc) has "${CC:-cc}" ;;
    gprolog) has "${GPLC:-gplc}" ;;
    gprolog-doc) ls /usr/share/doc/gprolog*/examples/ExamplesPl/zebra.pl* >/dev/null 2>&1 ;;
    libc6-dev) echo '#include <stdio.h>' | "${CC:-cc}" -E - >/dev/null 2>&1 ;;
    swi-prolog-nox) has "${SWIPL:-swipl}" ;;
    *) has "$1" || dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed' ;;
    esac
}

missing() {
    for package; do
        present "$package" || printf ' %s' "$package"
    done
}

give_up() {
    printf 'setup: %s\n' "$@" >&2
    exit 1
}

apt_get() {
    ${sudo:+"$sudo"} env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@"
}

has "${CARGO:-cargo}" || give_up "cargo is not on PATH. Install Rust, for instance with rustup."

wanted=$(missing "$@")
[ -n "$wanted" ] || exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
if [ "$mode" != install ] || ! has apt-get || ! has "${sudo:-env}"; then
    give_up "these are missing (Debian's names):$wanted" "install them, and run make again."
fi

echo "setup: installing with ${sudo:+sudo }apt-get:$wanted"
# One unreachable source fails the update, though the others may have all that we need.
apt_get update || echo "setup: apt-get update failed; trying the lists at hand" >&2
# Slim images leave out /usr/share/doc, where gprolog-doc keeps the classic benchmarks.
# shellcheck disable=SC2086
apt_get install -y --no-install-recommends --reinstall \
    -o 'Dpkg::Options::=--path-include=/usr/share/doc/gprolog*' $wanted >/dev/null ||
    give_up "apt-get could not install:$wanted"

wanted=$(missing "$@")
[ -z "$wanted" ] || give_up "still missing after apt-get:$wanted"
