#!/usr/bin/env bash
# Prints the source lines behind a failure of run.sh: locate.sh blocking|asynch
#
# It needs llvm-objdump and llvm-symbolizer (Debian: llvm).
set -euo pipefail
cd "$(dirname "$0")"
elf=$(mktemp)
trap 'rm -f "$elf"' EXIT

../../.ci/cross thumbv6m-none-eabi rustc --quiet --locked --release --bin "$1" -- \
    --emit "link=$elf" -Clink-arg=--defsym=a_panic_path_is_linked=_start

# Core keeps the functions that only panic out of line, so each path ends in a call to one.
panics='core::panicking::|_fail(ed|_rt)?(::|>)|do_panic'
llvm-objdump --disassemble --demangle --no-show-raw-insn "$elf" |
    awk -v panics="$panics" '
        /^[0-9a-f]+ </ { inside = $0 ~ panics }
        !inside && $2 == "bl" && $0 ~ panics && !/async_fn_resumed/ { print "0x" substr($1, 1, length($1) - 1) }' |
    llvm-symbolizer --obj="$elf" --functions=none |
    awk -v RS= -F '\n' -v OFS='\n    from ' '!seen[$1, $2, $3]++ { if (NF > 6) NF = 6; $1 = $1; print }'
