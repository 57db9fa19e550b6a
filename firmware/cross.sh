#!/usr/bin/env bash
# Runs a cargo command for a microcontroller: cross.sh TARGET COMMAND [ARGUMENT...]
#
# It uses the rustup target where that is installed. Otherwise it builds `core` from source with
# Debian's rustc-web, cargo-web and rust-web-src, and links with the default toolchain's rust-lld.
# `clippy` then needs rust-web-clippy too.
set -euo pipefail
target=$1 command=$2
shift 2

if [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; then
    exec cargo "$command" --target "$target" "$@"
fi
if [ ! -x /usr/bin/rustc ]; then
    echo "run 'rustup target add $target', or install Debian's rustc-web, cargo-web and rust-web-src" >&2
    exit 1
fi
linker=$(rustc --print sysroot)/lib/rustlib/$(rustc --print host-tuple)/bin/rust-lld
cargo=/usr/bin/cargo
if [ "$command" = clippy ]; then
    # Debian's cargo would find rustup's clippy first.
    cargo=/usr/bin/cargo-clippy
fi
exec env "CARGO_TARGET_$(echo "$target" | tr 'a-z-' 'A-Z_')_LINKER=$linker" \
    RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO=/usr/bin/cargo \
    "$cargo" "$command" -Zbuild-std=core --target "$target" "$@"
