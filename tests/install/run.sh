#!/bin/bash
# Installs from the source archive and from a clone, deletes the sources, and uses what is left.
#
#   run.sh VERSION CARGO_TARGET_DIR
set -euo pipefail

version=$1
checkout=$PWD
compiled=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS PREFIX DESTDIR DIST LD_LIBRARY_PATH

# shellcheck source=tests/install/uses.sh
. tests/install/uses.sh

passed=0 skipped=0

# Runs a command with -e in force, and shows its output only if it fails.
step() {
    local status
    echo "install: $1"
    shift
    set +e
    (
        set -ex
        "$@"
    ) >"$scratch/log" 2>&1 </dev/null
    status=$?
    set -e
    if ((status != 0)); then
        tail -n 60 "$scratch/log"
        exit 1
    fi
    ((passed += 1))
}

# Both builds share a copy of the compiled dependencies, and the C is not optimised.
make_in() {
    make -C "$@" CARGO_TARGET_DIR="$scratch/target" CFLAGS=-O0
}

install_from_archive() {
    make dist-source DIST="$scratch/dist"
    tar -xzf "$scratch/dist/setshare-$version.tar.gz" -C "$scratch"
    mv "$scratch/setshare-$version" "$scratch/sources/archive"
    mkdir "$scratch/target"
    cp -a "$compiled/release" "$scratch/target"
    find "$scratch/sources/archive" -exec touch {} +
    make_in "$scratch/sources/archive" install dist PREFIX="$scratch/from-archive" DIST="$scratch/dist"
}

install_from_clone() {
    local clone=$scratch/sources/clone
    git clone "file://$checkout" "$clone"
    # cargo goes by times, so this spares it a second build of a kernel that is the same.
    if diff -r "$clone/src" "$checkout/src" && cmp "$clone/build.rs" "$checkout/build.rs"; then
        find "$clone/src" "$clone/build.rs" -exec touch -r "$scratch/sources/archive/build.rs" {} +
    fi
    make_in "$clone" install DESTDIR="$scratch/a package" PREFIX=/opt/setshare
    mv "$scratch/a package/opt/setshare" "$scratch/from-clone"
    rmdir "$scratch/a package/opt" "$scratch/a package"
}

install_c_alone() {
    make_in "$scratch/sources/archive" install-c PREFIX="$scratch/c-alone" SWIPL=absent
    test ! -e "$scratch/c-alone/bin"
}

names_no_sources() {
    local status=0
    grep -rlF -e "$checkout/" -e "$scratch/sources" "$1" || status=$?
    test $status = 1
}

uninstall() {
    touch "$1/lib/another.so"
    make uninstall PREFIX="$1"
    test "$(find "$1" ! -type d -o -path "$1/*setshare*")" = "$1/lib/another.so"
}

package_crate() {
    cargo package --locked --offline --allow-dirty --target-dir "$compiled/crate"
}

use_prefix() {
    local prefix=$scratch/$1
    step "$1: nothing names the sources" names_no_sources "$prefix"
    step "$1: the command" use_command "$prefix"
    step "$1: library(setshare)" use_swi -p library="$prefix/lib/setshare/swi"
    step "$1: C through pkg-config" use_pkg_config "$prefix"
    step "$1: C++ through CMake" use_cmake "$prefix" "${@:2}"
    step "$1: uninstall" uninstall "$prefix"
}

mkdir "$scratch/sources"
step "from the archive" install_from_archive
step "the C library alone" install_c_alone
[[ ! -e .git ]] || step "from a clone, through DESTDIR" install_from_clone
rm -rf "$scratch/sources" "$scratch/target"

use_prefix from-archive setshare static
step "c-alone: C through pkg-config" use_pkg_config "$scratch/c-alone"
step "the SWI-Prolog pack" use_pack "$scratch/dist/setshare-$version.tgz"
step "cargo package" package_crate
if [[ -e .git ]]; then
    use_prefix from-clone dynamic
    step "the crate as a git dependency" use_crate "file://$checkout" "$compiled/crate"
else
    echo "install: the clone and the git dependency are skipped, as this is no git checkout"
    skipped=2
fi
echo "install: $passed passed, 0 failed, $skipped skipped"
