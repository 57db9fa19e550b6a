name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Pinned, since a new release brings new lints and moves the benchmark's counts.
  RUSTUP_TOOLCHAIN: 1.95.0
  # It would only make the caches larger.
  CARGO_INCREMENTAL: 0

jobs:
  list:
    runs-on: ubuntu-latest
    outputs:
      groups: ${{ steps.list.outputs.groups }}
    steps:
      - uses: actions/checkout@v4
      - id: list
        run: echo "groups=$(.ci/run --list | jq --raw-input --null-input --compact-output '[inputs]')" >>"$GITHUB_OUTPUT"

  check:
    name: ${{ matrix.group }}
    needs: list
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        group: ${{ fromJSON(needs.list.outputs.groups) }}
    steps:
      - uses: actions/checkout@v4
        with:
          # The groups released and package need the history.
          fetch-depth: 0
      - name: Install Rust and the microcontroller targets
        run: >
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          --component clippy,rustfmt
          --target thumbv6m-none-eabi,thumbv7em-none-eabihf,riscv32imc-unknown-none-elf
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cargo/registry
            ~/.npm
            target
          key: ${{ matrix.group }}-${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('**/Cargo.lock', '!target/**') }}
      - run: .ci/run ${{ matrix.group }}
