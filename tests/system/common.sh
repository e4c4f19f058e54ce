# Sourced by the tests of the whole system. Each works in a folder of its own.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
bidwidth=$root/build/bidwidth
work=$(mktemp -d)
started=()

clean_up() {
    ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null || true
    wait
    rm -rf "$work"
}
trap clean_up EXIT
cd "$work"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Waits up to two minutes for a command to succeed.
eventually() {
    for _ in $(seq 2400); do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    return 1
}
