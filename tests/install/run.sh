#!/bin/bash
# Installs from the source archive, a clone and the packs, deletes the sources, and uses what is left.
#
#   run.sh VERSION CARGO_TARGET_DIR
set -euo pipefail

version=$1
checkout=$PWD
compiled=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS PREFIX DESTDIR DIST LD_LIBRARY_PATH
export SWIPL=${SWIPL:-swipl} XDG_DATA_HOME=$scratch/home XDG_CONFIG_HOME=$scratch/home

# shellcheck source=tests/install/uses.sh
. tests/install/uses.sh
suite=install skipped=0
# shellcheck source=tests/steps.sh
. tests/steps.sh

# The builds share a copy of the compiled kernel, and the C is not optimised.
share_the_kernel() {
    mkdir -p "$scratch/target/stage"
    cp -a "$compiled"/stage/{.fingerprint,build,deps} "$scratch/target/stage"
    export CARGO=$checkout/tests/install/cargo.sh CARGO_TARGET_DIR=$scratch/target CFLAGS=-O0 CHECKOUT=$checkout
}

install_from_archive() {
    make dist-source DIST="$scratch/dist" BUILD="$scratch/build"
    tar -xzf "$scratch/dist/setshare-$version.tar.gz" -C "$scratch"
    mv "$scratch/setshare-$version" "$scratch/sources/archive"
    make -C "$scratch/sources/archive" install dist PREFIX="$scratch/from-archive" DIST="$scratch/again"
    cmp {"$scratch/dist","$scratch/again"}"/setshare-$version.tar.gz"
}

install_from_clone() {
    git clone "file://$checkout" "$scratch/sources/clone"
    make -C "$scratch/sources/clone" install DESTDIR="$scratch/a package" PREFIX=/opt/setshare
    mv "$scratch/a package/opt/setshare" "$scratch/from-clone"
    rmdir "$scratch/a package/opt" "$scratch/a package"
}

# install_pack ARCHIVE FOLDER. With no server set, pack_install/2 stays off the network.
# The option for the folder changed its name in version 9.2.
install_pack() {
    mkdir "$2"
    "$SWIPL" -f none --no-packs --on-error=status \
        -g "use_module(library(prolog_pack)), set_setting(prolog_pack:server, '')" \
        -g "pack_install('$1', [package_directory('$2'), pack_directory('$2'), interactive(false)])" -t halt
    test -f "$2/setshare/lib/$arch/setshare4pl.so"
}

install_source_pack() {
    local archive=$scratch/again/setshare-$version.tgz
    test "$(tar -tzf "$archive" | grep -cE '\.(so|a|o)$')" = 0
    install_pack "$archive" "$scratch/source-pack"
    rm -r "$scratch/source-pack/setshare/source"
}

install_c_alone() {
    make -C "$scratch/sources/archive" install-c PREFIX="$scratch/c-alone" SWIPL=absent
    test ! -e "$scratch/c-alone/bin"
}

names_no_builder() {
    local status=0
    grep -rlF -e "$checkout/" -e "$scratch/" -e "${CARGO_HOME:-$HOME/.cargo}/" \
        -e "$(rustc --print sysroot)/lib/rustlib" "$1" || status=$?
    test $status = 1
}

# Each crate of the lock file that left a symbol in the library must have its notice.
has_notices() {
    local crate found=0
    while read -r crate; do
        if [[ $crate == setshare* ]] || ! grep -qx "${crate//-/_}" "$scratch/linked"; then continue; fi
        grep -E "^$crate [0-9.]+: |/$crate/[0-9]" "$1/THIRD-PARTY-NOTICES"
        ((found += 1))
    done < <(sed -n 's/^name = "\(.*\)"/\1/p' Cargo.lock)
    ((found >= 5))
    grep -q '^The Rust standard library' "$1/THIRD-PARTY-NOTICES"
    grep -q 'Permission is hereby granted' "$1/THIRD-PARTY-NOTICES"
    ls "$1"/LICENSE-{APACHE,MIT}
}

uninstall() {
    touch "$1/lib/another.so"
    make uninstall PREFIX="$1"
    test "$(find "$1" ! -type d -o -path "$1/*setshare*")" = "$1/lib/another.so"
}

package_crate() {
    cargo package --package setshare --locked --offline --allow-dirty --target-dir "$compiled/crate"
}

# cargo would keep its clone of the checkout in the user's home. This one shares only the registry.
use_own_cargo_home() {
    local real=${CARGO_HOME:-$HOME/.cargo} part
    export CARGO_HOME=$compiled/crate/home CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
    mkdir -p "$CARGO_HOME"
    for part in registry config config.toml; do
        [[ ! -e $real/$part ]] || ln -sfn "$real/$part" "$CARGO_HOME/$part"
    done
}

use_prefix() {
    local prefix=$scratch/$1
    step "$1: nothing names the builder's folders" names_no_builder "$prefix"
    step "$1: the licence notices" has_notices "$prefix/share/doc/setshare"
    step "$1: the command" use_command "$prefix"
    step "$1: library(setshare)" use_swi -p library="$prefix/lib/setshare/swi"
    step "$1: C through pkg-config" use_pkg_config "$prefix"
    step "$1: C++ through CMake" use_cmake "$prefix" "${@:2}"
    step "$1: uninstall" uninstall "$prefix"
}

use_pack() {
    step "$1: nothing names the builder's folders" names_no_builder "$scratch/$1/setshare/lib"
    step "$1: the licence notices" has_notices "$scratch/$1/setshare"
    step "$1: library(setshare)" use_swi -g "attach_packs('$scratch/$1')"
}

arch=$("$SWIPL" --arch)
mkdir "$scratch/sources"
share_the_kernel
step "from the archive" install_from_archive
step "the C library alone" install_c_alone
step "the source pack" install_source_pack
step "the binary pack" install_pack "$scratch/again/$arch/setshare-$version.tgz" "$scratch/binary-pack"
[[ ! -e .git ]] || step "from a clone, through DESTDIR" install_from_clone
rm -rf "$scratch/sources" "$scratch/target"
unset CARGO CARGO_TARGET_DIR CFLAGS
nm -C "$scratch/c-alone/lib/libsetshare.so" | grep -oE '[ <][a-z0-9_]+::' | tr -d ' <:' | sort -u >"$scratch/linked"

use_prefix from-archive setshare static
step "c-alone: the licence notices" has_notices "$scratch/c-alone/share/doc/setshare"
step "c-alone: C through pkg-config" use_pkg_config "$scratch/c-alone"
use_pack source-pack
use_pack binary-pack
[[ ! -e .git ]] || use_prefix from-clone dynamic
use_own_cargo_home
step "cargo package" package_crate
if [[ -e .git ]]; then
    step "the crate as a git dependency, of a program and of a cdylib" use_crate "file://$checkout" "$compiled/crate"
else
    echo "install: the clone and the git dependency are skipped, as this is no git checkout"
    skipped=2
fi
echo "install: $passed passed, 0 failed, $skipped skipped"
