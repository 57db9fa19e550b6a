#!/usr/bin/env bash
# Builds and runs the programs, prints their flash and RAM, and fails past a limit.
# run.sh [--symbols] [--unoptimised] [FILTER...]. benches/README.md has the details.
set -euo pipefail
CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-$(dirname "$0")/../../target/firmware}")
export CARGO_TARGET_DIR
cd "$(dirname "$0")"
exec cargo run --quiet --locked -- "$@"
