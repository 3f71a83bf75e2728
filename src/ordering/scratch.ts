/** A buffer that runs out is replaced by one this many times what is needed. Pages never touched cost nothing. */
const GROWTH = 4;
const MOST_SPARE_BYTES = 2 ** 28;
const KEPT_BYTES = 2 ** 26;

/**
 * Zeroed working arrays from one reused buffer. The first touch of a fresh page costs more than most passes of the
 * analysis spend on it, so each phase works in the memory of the last.
 */
export class Scratch {
  /** Held weakly, so that the garbage collector takes the memory back once the analysis is over. */
  private static shared: WeakRef<Scratch> | undefined;
  private buffer = new ArrayBuffer(0);
  private used = 0;
  /** The buffer is still zero from here on. */
  private clean = 0;

  /** Runs `work`, whose arrays are reused once it returns: none may be part of its result. Calls may nest. */
  static lend<Result>(work: (scratch: Scratch) => Result): Result {
    let scratch = Scratch.shared?.deref();
    if (scratch === undefined) Scratch.shared = new WeakRef((scratch = new Scratch()));
    const { used } = scratch;
    try {
      return work(scratch);
    } finally {
      scratch.used = used;
    }
  }

  /** A weak reference holds until the current job ends, so call this before work that needs the memory more. */
  static dropIfLarge(): void {
    const scratch = Scratch.shared?.deref();
    if (scratch?.used !== 0 || scratch.clean < KEPT_BYTES) return;
    scratch.buffer = new ArrayBuffer(0);
    scratch.clean = 0;
  }

  /** Unless `zeroed`, with any contents. */
  integers(length: number, zeroed = true): Int32Array {
    const offset = this.take(4 * length, zeroed);
    return new Int32Array(this.buffer, offset, length);
  }

  reals(length: number): Float64Array {
    const offset = this.take(8 * length, true);
    return new Float64Array(this.buffer, offset, length);
  }

  copyOf(source: Int32Array): Int32Array {
    const copy = this.integers(source.length, false);
    copy.set(source);
    return copy;
  }

  private take(bytes: number, zeroed: boolean): number {
    const offset = this.used;
    // Whole cache lines, which also aligns every type.
    const end = offset + 64 * Math.ceil(bytes / 64);
    if (end > this.buffer.byteLength) {
      // The arrays already lent keep the old buffer alive.
      this.buffer = new ArrayBuffer(Math.min(GROWTH * end, end + MOST_SPARE_BYTES));
      this.clean = 0;
    }
    if (zeroed && offset < this.clean)
      new Int32Array(this.buffer, offset, (Math.min(end, this.clean) - offset) / 4).fill(0);
    this.clean = Math.max(this.clean, end);
    this.used = end;
    return offset;
  }
}
