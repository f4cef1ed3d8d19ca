#!/bin/sh
# Prints all that a header declares, in the notation of the frozen lists.
#
#   describe.sh HEADER
set -eu

${CC:-cc} -E -P -dD "$1" | awk '
function trim(text) { gsub(/^ +| +$/, "", text); return text }

# Splits "const char *name[2]" into `name` and `type`.
function take_name(text,   rest) {
    text = trim(text)
    if (match(text, /\(\*[a-z_0-9]+\)/)) {
        name = substr(text, RSTART + 2, RLENGTH - 3)
        type = substr(text, 1, RSTART + 1) substr(text, RSTART + RLENGTH - 1)
        return
    }
    rest = match(text, /\[.*/) ? substr(text, RSTART) : ""
    match(substr(text, 1, length(text) - length(rest)), /[A-Za-z_0-9]+$/)
    name = substr(text, RSTART, RLENGTH)
    type = trim(substr(text, 1, RSTART - 1) rest)
}

function describe_record(text,   record, body, members, count, i) {
    body = text
    sub(/^[^{]*[{] */, "", body); sub(/ *[}][^}]*$/, "", body)
    sub(/ *[{].*/, "", text)
    take_name(text); record = name
    print "RECORD(" record ", " body ")"
    count = split(body, members, ";")
    for (i = 1; i < count; i++) {
        take_name(members[i])
        print "MEMBER(" record ", " name ")"
    }
}

function describe(text,   parameters) {
    gsub(/ +/, " ", text); text = trim(text)
    if (text !~ /setshare_/) return
    if (text ~ /^(typedef )?struct [a-z_0-9]+ [{]/) return describe_record(text)
    if (sub(/^typedef /, "", text)) {
        take_name(text)
        print "TYPE(" name ", " type ")"
    } else if (match(text, /\(.*\)$/) && text !~ /[{]/) {
        parameters = substr(text, RSTART + 1, RLENGTH - 2)
        take_name(substr(text, 1, RSTART - 1))
        print "FUNCTION(" name ", " type ", " parameters ")"
    } else {
        print "describe: no notation for: " text >"/dev/stderr"
        exit 1
    }
}

/^#define SETSHARE_(H|API|ABI_VERSION)( |$)/ { next }
/^#define SETSHARE_/ { name = $2; $1 = $2 = ""; print "CONSTANT(" name ", " trim($0) ")"; next }
/^#/ { next }
{
    pending = pending " " $0
    depth += gsub(/[{]/, "{") - gsub(/[}]/, "}")
    if (depth == 0 && sub(/; *$/, "", pending)) { describe(pending); pending = "" }
}'
