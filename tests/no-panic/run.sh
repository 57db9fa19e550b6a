#!/usr/bin/env bash
# Links programs that make the driver's calls, and fails if one of them can reach a panic.
set -euo pipefail
cd "$(dirname "$0")"

# link PROGRAM [RUSTC_ARGUMENT...]
link() {
    ../../.ci/cross thumbv6m-none-eabi rustc --quiet --locked --release --bin "$1" -- "${@:2}"
}

must_link() {
    if ! link "$@"; then
        echo "If that is a panic path, $PWD/locate.sh $1 finds its line." >&2
        exit 1
    fi
    echo "$1: no panic path"
}

# must_refuse MESSAGE PROGRAM [RUSTC_ARGUMENT...]
must_refuse() {
    local errors
    if errors=$(link "${@:2}" 2>&1) || [[ $errors != *"$1"* ]]; then
        printf '%s\n' "$errors" "$2: the link should have failed with '$1'" >&2
        exit 1
    fi
    echo "$2: refused with '$1'"
}

allow_resumed=-Clink-arg=-Tasync.x
must_refuse 'undefined symbol: a_panic_path_is_linked' canary
must_refuse 'prohibited cross reference' canary "$allow_resumed"
for level in s z; do
    echo "At opt-level $level:"
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=$level
    must_link blocking
    must_link asynch "$allow_resumed"
done
