// Splits the time of a frame between drawing, the wire and everything else.

export class Stopwatch {
  /** `wire` holds while a write is open: from CS low to CS high, or from a start to a stop. */
  state = { drawing: false, wire: false };
  nanos = { drawing: 0, wire: 0 };
  since = 0;

  constructor(clock) {
    this.clock = clock;
  }

  set(change) {
    const part = ['wire', 'drawing'].find((name) => this.state[name]);
    if (part) this.nanos[part] += this.clock.nanos - this.since;
    this.since = this.clock.nanos;
    Object.assign(this.state, change);
  }

  /** The nanoseconds of drawing and of the wire since the last lap. */
  lap() {
    this.set({});
    const { drawing, wire } = this.nanos;
    this.nanos = { drawing: 0, wire: 0 };
    return [drawing, wire].map(Math.round);
  }
}
