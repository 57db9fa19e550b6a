#!/usr/bin/env bash
# Times the scenes on an emulated RP2040, checks the pictures, and fails past a limit.
# benches/README.md has the arguments.
set -euo pipefail
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/../../target/firmware}
exec cargo run --quiet -- "$@"
