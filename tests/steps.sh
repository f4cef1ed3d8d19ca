# shellcheck shell=bash
# Named steps, for the tests that are scripts. The script sets `suite` and `scratch`.
: "${suite:?}" "${scratch:?}"
passed=0

# Runs a command with -e in force, and shows its output only if it fails.
step() {
    local status
    echo "$suite: $1"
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
