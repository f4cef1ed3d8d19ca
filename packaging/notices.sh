#!/bin/sh
# Prints the licence notices of all that the kernel links statically.
#
#   cargo build --message-format json | notices.sh CARGO tree OPTION...
set -eu
export LC_ALL=C
unset MAKEFLAGS MFLAGS

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "notices: $*" >&2
    exit 1
}

heading() {
    printf '\n%s\n%s\n%s\n' "$rule" "$1" "$rule"
}
rule=$(printf '%080d' 0 | tr 0 =)

# A line for each crate that was built: the id, which ends in NAME@VERSION, and the folder.
sed -n 's|.*"package_id":"\([^"]*\)","manifest_path":"\([^"]*\)/Cargo.toml".*|\1 \2|p' >"$scratch/built"
"$@" --package setshare-c-library --edges normal,no-proc-macro --prefix none --no-dedupe \
    --format '{p} {l}' >"$scratch/tree"

echo "setshare's libraries contain the following works of others, under these terms."

sort -u "$scratch/tree" | while read -r name version licence; do
    case $name in setshare | setshare-c-library) continue ;; esac
    version=${version#v}
    folder=$(grep -F "#$name@$version " "$scratch/built" | head -n 1 | cut -d ' ' -f 2-)
    [ -d "$folder" ] || fail "cargo did not say where $name $version is"
    heading "$name $version: $licence"
    (cd "$folder" && find . -type f | grep -iE '^\./((un)?licen[cs]e|copying|copyright|notice)' | sort) >"$scratch/files"
    [ -s "$scratch/files" ] || fail "$name $version has no licence file"
    while IFS= read -r file; do
        printf '\n---- %s ----\n\n' "${file#./}"
        cat "$folder/$file"
    done <"$scratch/files"
done

rustc=${RUSTC:-rustc}
heading "The Rust standard library, of $("$rustc" --version)"
documents=${RUST_NOTICES:-$("$rustc" --print sysroot)/share/doc/rust}
page=$documents/COPYRIGHT-library.html
if [ ! -f "$page" ]; then
    echo "notices: there is no $page; before you distribute, set RUST_NOTICES to its folder" >&2
    printf '\n%s\n' "Copyright The Rust Project Developers: MIT OR Apache-2.0. The toolchain came without" \
        "COPYRIGHT-library.html, which has the notices of the standard library's own dependencies."
    exit 0
fi

as_text() {
    sed -e '/<head>/,/<\/head>/d' -e 's/<[^>]*>//g' -e 's/&#60;/</g; s/&lt;/</g; s/&#62;/>/g; s/&gt;/>/g' \
        -e "s/&#39;/'/g; s/&#x27;/'/g" -e 's/&#34;/"/g; s/&quot;/"/g' -e 's/&#38;/\&/g; s/&amp;/\&/g' \
        -e 's/[[:space:]]*$//' | cat -s
}
as_text <"$page"

# That page omits some of the crates that the library comes with, such as those that print
# backtraces. The page of the whole toolchain has them: this takes the last version of each.
if [ -f "$documents/COPYRIGHT.html" ]; then
    find "$("$rustc" --print target-libdir)" -name '*.rlib' | sed 's|.*/lib||; s|-.*||' | awk '
        FILENAME == "-" { wanted[$0]; next }
        /<h3>/ {
            crate = $2; sub(/-[0-9].*/, "", crate); gsub(/-/, "_", crate)
            if (FILENAME ~ /library.html$/) delete wanted[crate]
            else if (crate in wanted) { if (!(crate in text)) order[++count] = crate; text[crate] = "" }
        }
        crate in text && !/In libstd:/ { text[crate] = text[crate] $0 "\n" }
        END { for (i = 1; i <= count; i++) print text[order[i]] }' - "$page" "$documents/COPYRIGHT.html" | as_text
fi

# The page only names the licences of Rust's own files.
sed -n '/id="in-tree-files"/,/id="out-of-tree/s/.*License:<\/b>\([^<]*\)<.*/\1/p' "$page" |
    tr -s ' ()' '[\n*]' | sort -u | while read -r licence; do
    [ -f "$documents/licenses/$licence.txt" ] || continue
    printf '\n---- %s ----\n\n' "$licence"
    cat "$documents/licenses/$licence.txt"
done
