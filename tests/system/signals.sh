#!/usr/bin/env bash
# However the program is ended, no process of a plug-in outlives it.
source "$(dirname "$0")/common.sh"

set -m # a process group for each command, as in a terminal
is_gone() { [[ ! -e /proc/$1 ]] || grep -q ') Z ' "/proc/$1/stat"; }
for signal in INT TERM HUP KILL; do
    rm -f pids
    # A signal that our caller ignores, as nohup does, would stay ignored.
    env --default-signal "$bidwidth" run "$root/scenarios/who-pays-what.yaml" \
        --plugin 'deaf=trap "" INT TERM HUP; sleep 600 & echo $$ $! >pids; wait' >/dev/null &
    program=$!
    eventually test -s pids || fail "the plug-in did not start"
    kill -s "$signal" "$program"
    status=0
    wait "$program" 2>/dev/null || status=$?
    ((status == 128 + $(kill -l "$signal"))) || fail "status $status after SIG$signal"
    for pid in $(<pids); do
        eventually is_gone "$pid" || fail "process $pid is left after SIG$signal"
    done
done
echo "No plug-in outlives the program."
