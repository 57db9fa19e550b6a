// Registers on a page that no peripheral uses. ../pico/src/mailbox.rs is the firmware's side.

import { BasePeripheral } from 'rp2040js';

/** The address, less its last three digits. */
const PAGE = 0x40070;
const [CASE, SCENES, SCENE, FRAME_START, FRAME_END, WAIT, FINISH, DRAWING] = [0, 4, 8, 12, 16, 20, 24, 28];

export class Mailbox extends BasePeripheral {
  finished = false;
  /** Whether a frame that counts is under way. Frame 0 of a scene does not count. */
  counting = false;

  constructor(mcu, emit, stopwatch, chosenCase, scenes) {
    super(mcu, 'MAILBOX');
    this.emit = emit;
    this.stopwatch = stopwatch;
    this.settings = { [CASE]: chosenCase, [SCENES]: scenes };
    mcu.peripherals[PAGE] = this;
  }

  readUint32(offset) {
    return this.settings[offset];
  }

  writeUint32(offset, value) {
    const { clock } = this.rp2040;
    switch (offset) {
      case SCENE:
        this.emit(clock.nanos, 'scene', value);
        break;
      case FRAME_START:
        this.counting = value > 0;
        this.stopwatch.lap();
        this.emit(clock.nanos, 'start', value);
        break;
      case FRAME_END:
        this.counting = false;
        this.emit(clock.nanos, 'end', value, ...this.stopwatch.lap());
        break;
      case DRAWING:
        this.stopwatch.set({ drawing: value === 1 });
        break;
      case WAIT:
        clock.tick(value >>> 0);
        break;
      case FINISH:
        this.finished = true;
        this.emit(clock.nanos, value ? 'finished' : 'panicked');
        break;
    }
  }
}
