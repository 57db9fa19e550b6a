#!/usr/bin/env bash
# Builds the scenes for a Cortex-M0, runs them in QEMU, prints the tables, and fails past a budget.
# Arguments, if any, choose the cases by part of their names, and skip the budgets.
set -euo pipefail
cd "$(dirname "$0")"
exec cargo run --quiet --features report --bin report -- "$@"
