#!/bin/bash
# Runs a command under limits of time and memory.
#
#   measure.sh SECONDS FOLDER COMMAND...
#
# SECONDS is CPU time. FOLDER gets the command's `out` and `err`, its peak `memory` in KiB, and its
# user and system `time` in seconds. The time is bash's, as GNU time rounds to 10 ms.
set -u

seconds=$1
folder=$2
shift 2

export LC_ALL=C.UTF-8
ulimit -c 0 -v 6000000 -t "$seconds"
TIMEFORMAT='%3U %3S'
{
    time command time --quiet --format %M --output "$folder/memory" \
        timeout --foreground $((seconds * 20)) "$@" </dev/null >"$folder/out" 2>"$folder/err"
} 2>"$folder/time"
