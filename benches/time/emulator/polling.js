// A blocking HAL spends most of its instructions reading a status register until a byte has gone.
// Skipping whole turns of such a loop makes a run much shorter, and changes no emulated time.

const SPI_STATUS = [0x0c];
const I2C_STATUS = [0x34, 0x70, 0x74];
/** The time of no alarm, so that the next read starts a new comparison. */
const NEVER = -1;

export class PollSkipper {
  /** Whether the last instruction read a status register. */
  polled = false;

  constructor(mcu) {
    this.mcu = mcu;
    this.last = { registers: new Uint32Array(16), nanos: 0, alarmNanos: NEVER };
    this.watch(mcu.spi[0], SPI_STATUS);
    this.watch(mcu.i2c[0], I2C_STATUS);
  }

  watch(peripheral, offsets) {
    const read = peripheral.readUint32.bind(peripheral);
    const write = peripheral.writeUint32.bind(peripheral);
    peripheral.readUint32 = (offset) => {
      this.polled = offsets.includes(offset);
      if (!this.polled) this.last.alarmNanos = NEVER;
      return read(offset);
    };
    peripheral.writeUint32 = (offset, value) => {
      this.last.alarmNanos = NEVER;
      write(offset, value);
    };
  }

  /**
   * How long the loop is sure to go on as it is. If the core's registers are as they were at the
   * last read, with no alarm and no other access between, every turn is the same until the next
   * alarm.
   */
  idleNanos() {
    const { clock, core } = this.mcu;
    const { last } = this;
    const alarmNanos = clock.nextAlarm?.nanos;
    let idle = 0;
    if (alarmNanos === last.alarmNanos && core.registers.every((value, index) => value === last.registers[index])) {
      const turn = Math.round(clock.nanos - last.nanos);
      idle = turn * Math.max(0, Math.ceil(clock.nanosToNextAlarm / turn) - 1);
    }
    last.registers.set(core.registers);
    last.nanos = clock.nanos + idle;
    last.alarmNanos = alarmNanos ?? NEVER;
    this.polled = false;
    return idle;
  }
}
