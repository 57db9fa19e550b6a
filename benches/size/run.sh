#!/usr/bin/env bash
# Builds the scenes for a Cortex-M0, runs them in QEMU, prints the tables, and fails past a budget.
# Arguments, if any, choose the cases: by a whole name, or by a part that several share.
# A budget is checked if the cases that it needs have run. src/cases.rs lists both.
set -euo pipefail
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/../../target/firmware}
exec cargo run --quiet --features report --bin report -- "$@"
