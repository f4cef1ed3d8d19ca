# shellcheck shell=bash
# The ways in which a user meets an installed setshare. run.sh reads this file.
: "${checkout:?}" "${version:?}" "${scratch:?}"

# Moves to an empty folder, with copies of the given files of the checkout.
start_with() {
    cd "$(mktemp -d -p "$scratch")" || return
    for file; do cp -R "$checkout/$file" .; done
}

prints_the_clause_example() {
    test "$("$@")" = $'XY\nZ'
}

use_command() {
    start_with examples/append.pl
    "$1/bin/setshare" --version | grep -F "$version"
    "$1/bin/setshare" analyze append.pl --entry 'app(+,-,-)' | grep -F 'may share {2,3}'
}

# Its arguments are options of swipl that make the library available.
use_swi() {
    start_with examples/append.pl
    swipl -f none --no-packs --on-error=status --on-warning=status "$@" \
        -g 'use_module(library(setshare)), use_module(library(setshare/analyze))' \
        -g 'setshare_fresh(shfr, [X,Y], A), setshare_amgu(X, f(Y), A, B), setshare_props(B, P),
            memberchk(free(Free), P), Free == [Y]' \
        -g "setshare_report('append.pl', [entry(app(+,-,-))])" -t halt |
        grep -F 'may share {2,3}'
}

# With no server set, pack_install/2 stays off the network.
use_pack() {
    local packs=$scratch/packs
    mkdir "$packs"
    swipl -f none --no-packs --on-error=status --on-warning=status \
        -g "use_module(library(prolog_pack)), set_setting(prolog_pack:server, '')" \
        -g "pack_install('$1', [package_directory('$packs'), interactive(false)])" -t halt
    use_swi -g "attach_packs('$packs')"
}

# shellcheck disable=SC2046 # pkg-config prints several words.
use_pkg_config() {
    start_with c-tests/engine.c c-tests/engine.expected
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
    test "$(pkg-config --modversion setshare)" = "$version"
    cc engine.c -o shared $(pkg-config --cflags --libs setshare)
    cc engine.c -o static -static $(pkg-config --static --cflags --libs setshare)
    cc engine.c -o loaded -DSETSHARE_DYNAMIC $(pkg-config --cflags setshare) -ldl

    objdump -p shared | grep 'NEEDED *libsetshare\.so\.1$'
    test "$(objdump -p loaded | grep -c libsetshare)" = 0
    ./static | diff engine.expected -
    LD_LIBRARY_PATH=$1/lib ./shared | diff engine.expected -
    LD_LIBRARY_PATH=$1/lib ./loaded | diff engine.expected -
}

# use_cmake PREFIX TARGET...
use_cmake() {
    start_with examples/cmake
    for target in "${@:2}"; do
        cmake -S cmake -B out -DCMAKE_PREFIX_PATH="$1" -DLIBRARY="setshare::$target" \
            -DCMAKE_CXX_FLAGS='-Wall -Wextra -Werror -pedantic'
        cmake --build out
        [[ $target != dynamic ]] || export LD_LIBRARY_PATH=$1/lib
        prints_the_clause_example out/clause
    done
}

# use_crate GIT_URL TARGET_DIR. The lock file keeps cargo to the crates that it already has.
use_crate() {
    start_with examples/clause.rs
    git -C "$checkout" show HEAD:Cargo.lock |
        sed "/^name = \"setshare\"/a source = \"git+$1#$(git -C "$checkout" rev-parse HEAD)\"" >Cargo.lock
    printf '[[package]]\nname = "user"\nversion = "0.0.0"\ndependencies = ["setshare"]\n' >>Cargo.lock
    cat >Cargo.toml <<TOML
[package]
name = "user"
edition = "2024"

[[bin]]
name = "user"
path = "clause.rs"

[dependencies]
setshare = { git = "$1" }
TOML
    prints_the_clause_example cargo run --target-dir "$2"
}
