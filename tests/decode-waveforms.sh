#!/usr/bin/env bash
# Has sigrok-cli, a decoder that we did not write, read the waveforms of examples/waveforms.rs.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=target/waveforms

if ! command -v sigrok-cli >/dev/null; then
    echo "sigrok-cli is missing: install the package of that name" >&2
    exit 1
fi
rm -f "$folder"/*.vcd
cargo run --quiet --example waveforms -- "$folder" >/dev/null
ulimit -c 0

# decode FILE DECODER ANNOTATION: prints one hexadecimal value a line.
decode() {
    local output status=0
    output=$(sigrok-cli -I vcd:compress=1000 -i "$folder/$1" -P "$2" -A "$3" 2>"$folder/$1.log") || status=$?
    # Some builds abort as they exit from the parallel decoder, with their output complete.
    if [[ $status != 0 && ! ($status == 134 && $2 == parallel:*) ]]; then
        echo "sigrok-cli ended with status $status on $1" >&2
        cat "$folder/$1.log" >&2
        return 1
    fi
    awk 'NF { print $NF }' <<<"$output"
}

# decode_parallel FILE CLOCK BYTES: prints D/C and the word of each cycle.
# The decoder has eight inputs, so D/C and each byte get a pass of their own.
decode_parallel() {
    local words byte bit wires bytes
    words=$(decode "$1" "parallel:$2:d0=DC" parallel=items | sed 's/$/:/') || return
    for ((byte = $3 - 1; byte >= 0; byte--)); do
        wires=
        for bit in {0..7}; do wires+=":d$bit=D$((8 * byte + bit))"; done
        bytes=$(decode "$1" "parallel:$2$wires" parallel=items) || return
        words=$(paste -d '\0' <(echo "$words") <(echo "$bytes"))
    done
    echo "$words"
}

# check NAME DECODED MEANT...
check() {
    local name=$1 decoded=$2
    shift 2
    diff -i -u --label "$name, meant" --label "$name, decoded" <(printf '%s\n' "$@") <(echo "$decoded")
    echo "$name: $# words as meant"
}

# Columns 3 to 4, rows 5 to 6, write RAM, then red, green, blue and 00010 010001 10100.
decoded=$(decode_parallel 8080.vcd clk=WR 1)
check "8080, 8 lines" "$decoded" \
    0:15 1:03 1:04 0:75 1:05 1:06 0:5C 1:F8 1:00 1:07 1:E0 1:00 1:1F 1:12 1:34

decoded=$(decode_parallel 6800.vcd clk=E:clock_edge=falling 2)
check "6800, 16 lines" "$decoded" \
    0:0015 1:0003 1:0004 0:0075 1:0005 1:0006 0:005C 1:F800 1:07E0 1:001F 1:1234

# Columns 10 to 14, page 2, a triangle with the D/C bit set, and NOPs to the end of the group.
# The example's closing NOP makes a group of its own.
decoded=$(decode 3wire.vcd spi:clk=SCLK:mosi=SDIN:cs=CS:wordsize=9 spi=mosi-data)
check "3-wire SPI" "$decoded" \
    21 0A 0E 22 02 02 101 103 107 10F 11F E3 E3 E3 E3 E3 \
    E3 E3 E3 E3 E3 E3 E3 E3

# The same triangle in three writes, each with its address and control byte.
decoded=$(decode i2c.vcd i2c:scl=SCL:sda=SDA i2c=address-write:data-write:nack | grep -v Write)
check "I2C" "$decoded" \
    3C 00 21 0A 0E 22 02 02 \
    3C 40 01 03 07 0F 1F \
    3C 00 E3
