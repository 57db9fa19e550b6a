// Runs an ELF file on an emulated RP2040, and prints what its display would see.
//
//     node run.js ELF SECONDS [CASE SCENES]
//
// It stops after SECONDS of emulated time, since a panic does not end a run. CASE and SCENES are
// numbers for the timing firmware to read. Each line of the output is one event: the time in
// nanoseconds, a word and its values. ../src/events.rs reads them.

import { readFileSync } from 'node:fs';
import { Simulator } from 'rp2040js';
import { attachI2c, attachSpi } from './buses.js';
import { Mailbox } from './mailbox.js';
import { PollSkipper } from './polling.js';
import { Stopwatch } from './stopwatch.js';

const FLASH = 0x10000000;
/** The program follows the second-stage boot loader, which is not run. */
const VECTOR_TABLE = FLASH + 0x100;
const NANOS_PER_CYCLE = 8;
const PT_LOAD = 1;

/** Copies each segment into flash, and gives the length of the whole. */
function load(mcu, elf) {
  const [table, entrySize, entries] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  let length = 0;
  for (let entry = table; entry < table + entries * entrySize; entry += entrySize) {
    const [type, offset, address, size] = [0, 4, 12, 16].map((field) => elf.readUInt32LE(entry + field));
    if (type === PT_LOAD && size > 0) {
      mcu.flash.set(elf.subarray(offset, offset + size), address - FLASH);
      length = Math.max(length, address - FLASH + size);
    }
  }
  return length;
}

const [path, seconds, chosenCase = 0, scenes = 0] = process.argv.slice(2);
const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;
const lines = [];
const emit = (nanos, ...values) => lines.push(`${Math.round(nanos)} ${values.join(' ')}`);

const length = load(mcu, readFileSync(path));
core.VTOR = VECTOR_TABLE;
core.reset();
mcu.logger = {
  debug() {},
  warn() {},
  // rp2040js only logs SEV. Without the event, the executor sleeps through work that is ready.
  info(_, text) {
    if (text === 'SEV') core.eventRegistered = true;
  },
  error(part, text) {
    throw new Error(`${part}: ${text}`);
  },
};

const stopwatch = new Stopwatch(clock);
attachSpi(mcu, emit, stopwatch);
attachI2c(mcu, emit, stopwatch);
const mailbox = new Mailbox(mcu, emit, stopwatch, Number(chosenCase), Number(scenes));
const skipper = new PollSkipper(mcu);
/** The time spent at each 16-bit instruction address, during counted frames. */
const profile = new Float64Array(Math.ceil(length / 2));

const end = Number(seconds) * 1e9;
while (!mailbox.finished && clock.nanos < end) {
  if (core.waiting) {
    if (!clock.nextAlarm) break;
    clock.tick(clock.nanosToNextAlarm);
    continue;
  }
  const address = core.PC;
  let nanos = NANOS_PER_CYCLE * core.executeInstruction();
  if (skipper.polled) nanos += skipper.idleNanos();
  clock.tick(nanos);
  if (mailbox.counting) profile[(address - FLASH) >> 1] += nanos;
}

profile.forEach((nanos, index) => nanos > 0 && emit(clock.nanos, 'spent', FLASH + 2 * index, Math.round(nanos)));
console.log(lines.join('\n'));
