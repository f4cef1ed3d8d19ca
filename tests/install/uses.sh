# shellcheck shell=bash
# The ways in which a user meets an installed setshare. run.sh reads this file.
: "${checkout:?}" "${version:?}" "${scratch:?}" "${SWIPL:?}"

# Moves to an empty folder, with copies of the given files of the checkout.
start_with() {
    cd "$(mktemp -d -p "$scratch")" || return
    for file; do cp -R "$checkout/$file" .; done
}

prints_the_clause_example() {
    test "$("$@")" = $'XY\nZ'
}

use_command() {
    start_with examples/append.pl examples/average.pl
    PATH=$1/bin:$PATH
    setshare --version | grep -F "$version"
    setshare analyze append.pl --entry 'app(+,-,-)' | grep -F 'may share {2,3}'
    { setshare check average.pl || test $? = 1; } | grep -F 'is unbound, so is/2 raises'
}

# Its arguments are options of swipl that make the library available.
use_swi() {
    start_with examples/append.pl examples/average.pl
    "$SWIPL" -f none --no-packs --on-error=status --on-warning=status "$@" \
        -g 'use_module(library(setshare)), use_module(library(setshare/analyze))' \
        -g 'setshare_fresh(shfr, [X,Y], A), setshare_amgu(X, f(Y), A, B), setshare_props(B, P),
            memberchk(free(Free), P), Free == [Y]' \
        -g "setshare_report('append.pl', [entry(app(+,-,-))])" -t halt |
        grep -F 'may share {2,3}'
    "$SWIPL" -f none --no-packs "$@" -g 'use_module(library(setshare/check))' \
        -g "setshare_check('average.pl')" -g 'halt(0)' 2>&1 | grep -F 'is unbound, so is/2 raises'
}

# shellcheck disable=SC2046 # pkg-config prints several words.
use_pkg_config() {
    start_with c-tests/paper.c c-tests/check.h
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
    test "$(pkg-config --modversion setshare)" = "$version"
    cc paper.c -o shared $(pkg-config --cflags --libs setshare)
    cc paper.c -o static -static $(pkg-config --static --cflags --libs setshare)
    cc paper.c -o loaded -DSETSHARE_DYNAMIC $(pkg-config --cflags setshare) -ldl

    objdump -p shared | grep 'NEEDED *libsetshare\.so\.1$'
    test "$(objdump -p loaded | grep -c libsetshare)" = 0
    ./static
    LD_LIBRARY_PATH=$1/lib ./shared
    LD_LIBRARY_PATH=$1/lib ./loaded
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

[lib]
name = "plugin"
path = "plugin.rs"
crate-type = ["cdylib"]

[dependencies]
setshare = { git = "$1" }
TOML
    cat >plugin.rs <<RUST
#[unsafe(no_mangle)]
pub extern "C" fn plugin_works() -> bool {
    setshare::Context::new().top(setshare::Domain::Share, 3).is_ok()
}
RUST
    cargo build --target-dir "$2"
    prints_the_clause_example "$2/debug/user"

    test "$(nm -D --defined-only --format=just-symbols "$2/debug/libplugin.so")" = plugin_works
    echo '_Bool plugin_works(void); int main(void) { return !plugin_works(); }' |
        cc -x c - -o host -L"$2/debug" -lplugin
    LD_LIBRARY_PATH=$2/debug ./host
}
