#!/bin/bash
# Runs the ```console blocks of the given Markdown files.
#
# A line that starts with "$ " is a command, which a final backslash continues. It must succeed,
# and print the lines that follow it, on either stream. "..." matches any text, or alone on a
# line any lines. The commands of a block share a shell. A line "<!-- needs: TOOL -->" above a
# block skips it where TOOL is not on PATH.
#
# A block of code under a line "<!-- from: FILE -->" must be a piece of FILE, but for indentation.
set -u

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

matches() {
    local actual=$1 expected=$2 pattern='' line
    while IFS= read -r line; do
        if [[ $line == ... ]]; then
            pattern+='*'
        else
            pattern+=$(sed -e 's/[][\\*?()]/\\&/g' -e 's/\.\.\./*/g' <<<"$line")$'\n'
        fi
    done < <(printf %s "$expected")
    # shellcheck disable=SC2053
    [[ ${actual:+$actual$'\n'} == $pattern ]]
}

run_block() (
    set +u
    for step in "${!commands[@]}"; do
        eval "${commands[step]}" >"$scratch/output" 2>&1 </dev/null
        status=$?
        actual=$(<"$scratch/output")
        if ((status != 0)) || ! matches "$actual" "${outputs[step]}"; then
            printf '%s:%s: $ %s\n' "$file" "${places[step]}" "${commands[step]}"
            printf -- '--- expected\n%s--- got, with status %s\n%s\n' "${outputs[step]}" "$status" "$actual"
            return 1
        fi
    done
)

finish_block() {
    if [[ $needs ]] && ! command -v "$needs" >/dev/null; then
        echo "$file:$number: skipped, as $needs is not on PATH"
        ((skipped += 1))
    elif run_block; then
        ((passed += 1))
    else
        ((failed += 1))
    fi
    inside='' needs=''
}

# Reads the block that follows from standard input.
check_excerpt() {
    local line excerpt=''
    read -r line
    while ((number += 1)) && read -r line && [[ $line != '```' ]]; do
        excerpt+=$line$'\n'
    done
    ((number += 1))
    if [[ $excerpt && $(sed 's/^ *//' "$1")$'\n' == *"$excerpt"* ]]; then
        ((passed += 1))
    else
        echo "$file:$number: this code is not in $1"
        ((failed += 1))
    fi
}

malformed() {
    echo "$file:$number: $1" >&2
    exit 2
}

passed=0 failed=0 skipped=0
for file; do
    inside='' needs='' number=0
    while IFS= read -r text || [[ $text ]]; do
        ((number += 1))
        if [[ ! $inside ]]; then
            if [[ $text == '```console' ]]; then
                inside=yes commands=() outputs=() places=()
            elif [[ $text =~ ^'<!-- needs: '(.*)' -->'$ ]]; then
                needs=${BASH_REMATCH[1]}
            elif [[ $text =~ ^'<!-- from: '(.*)' -->'$ ]]; then
                check_excerpt "${BASH_REMATCH[1]}"
            elif [[ $text =~ ^\ +'```console' ]]; then
                malformed "an indented console block is not run"
            fi
        elif ((${#commands[@]} > 0)) && [[ ${commands[-1]} == *\\ ]]; then
            commands[-1]+=$'\n'$text
        elif [[ $text == '$ '* ]]; then
            commands+=("${text:2}") outputs+=('') places+=("$number")
        elif ((${#commands[@]} == 0)); then
            malformed "a console block must start with a command"
        elif [[ $text == '```' ]]; then
            finish_block
        else
            outputs[-1]+=$text$'\n'
        fi
    done <"$file" || exit 2
    [[ ! $inside ]] || malformed "a console block does not end"
done

echo "docs: $passed passed, $failed failed, $skipped skipped"
((failed == 0))
