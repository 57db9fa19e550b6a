// A display on SPI0 and on I2C0. Each byte takes as long as it would on the wire.

import { GPIOPinState } from 'rp2040js';

// The wiring of firmware/rp2040/README.md.
const CS_PIN = 17;
const DC_PIN = 20;
const RESET_PIN = 21;

const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Emits `spi HZ DC BYTES` for each run of bytes with CS low at one level of D/C, and `reset LEVEL`. */
export function attachSpi(mcu, emit, stopwatch) {
  const { clock, gpio } = mcu;
  const spi = mcu.spi[0];
  const level = (pin) => Number(gpio[pin].value === GPIOPinState.High);
  let run = null;
  let byte = 0;
  let byteStart = 0;

  const endRun = () => {
    if (run) emit(run.start, 'spi', Math.round(spi.clockFrequency), run.dc, hex(run.bytes));
    run = null;
  };
  // The chip reads D/C with the last bit of a byte.
  const byteSent = clock.createAlarm(() => {
    if (gpio[CS_PIN].value === GPIOPinState.Low) {
      const dc = level(DC_PIN);
      if (run?.dc !== dc) endRun();
      run ??= { start: byteStart, dc, bytes: [] };
      run.bytes.push(byte);
    }
    spi.completeTransmit(0);
  });
  spi.onTransmit = (value) => {
    byte = value;
    byteStart = clock.nanos;
    byteSent.schedule(8e9 / spi.clockFrequency);
  };
  gpio[CS_PIN].addListener((state) => {
    endRun();
    stopwatch.set({ wire: state === GPIOPinState.Low });
  });
  gpio[RESET_PIN].addListener((state) => {
    if (state !== GPIOPinState.Low && state !== GPIOPinState.High) return;
    endRun();
    emit(clock.nanos, 'reset', level(RESET_PIN));
  });
}

/** Emits `i2c HZ ADDRESS BYTES` for each blocking write. Every byte is acknowledged. */
export function attachI2c(mcu, emit, stopwatch) {
  const { clock } = mcu;
  const i2c = mcu.i2c[0];
  const hertz = () => mcu.clkSys / (i2c.sclHighPeriod + i2c.sclLowPeriod);
  let write = null;
  let answer = null;

  const alarm = clock.createAlarm(() => answer());
  const after = (clocks, action) => {
    answer = action;
    alarm.schedule((clocks * 1e9) / hertz());
  };
  const endWrite = () => {
    if (write) emit(write.start, 'i2c', Math.round(hertz()), write.address, hex(write.bytes));
    write = null;
  };
  i2c.onStart = () => {
    endWrite();
    stopwatch.set({ wire: true });
    write = { start: clock.nanos, address: 0, bytes: [] };
    after(1, () => i2c.completeStart());
  };
  i2c.onConnect = (address) => {
    write.address = address;
    after(9, () => i2c.completeConnect(true));
  };
  i2c.onWriteByte = (byte) => {
    write.bytes.push(byte);
    after(9, () => i2c.completeWrite(true));
  };
  i2c.onStop = () => {
    endWrite();
    after(1, () => {
      stopwatch.set({ wire: false });
      i2c.completeStop();
    });
  };
}
