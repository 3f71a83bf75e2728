// Working arrays from one reused buffer. The first touch of a fresh page costs more than most passes of the analysis
// spend on it, so each phase works in the memory of the last. kernels/assembly/portable.ts has the arrays' twins.
import type { int } from '../portable/types';

/** A buffer that runs out is replaced by one this many times what is needed. Pages never touched cost nothing. */
const GROWTH = 4;
const MOST_SPARE_BYTES = 2 ** 28;
const KEPT_BYTES = 2 ** 26;

class Store {
  buffer = new ArrayBuffer(0);
  used = 0;
  /** The buffer is still zero from here on. */
  clean = 0;
}

/** Held weakly, so that the garbage collector takes the memory back once the analysis is over. */
let kept: WeakRef<Store> | undefined;
let lent: Store | undefined;

/** Runs `work`, whose scratch arrays are reused once it returns: none may be part of its result. Calls may nest. */
export function withScratch<Result>(work: () => Result): Result {
  const outer = lent;
  lent ??= kept?.deref();
  if (!lent) kept = new WeakRef((lent = new Store()));
  const mark = scratchMark();
  try {
    return work();
  } finally {
    releaseScratch(mark);
    lent = outer;
  }
}

/** A weak reference holds until the current job ends, so call this before work that needs the memory more. */
export function dropLargeScratch(): void {
  const store = kept?.deref();
  if (!lent && store && store.clean >= KEPT_BYTES) Object.assign(store, new Store());
}

/** Integers with any contents. */
export function scratchRoom(length: int): Int32Array {
  return take(Int32Array, length, false);
}

/** Reals with any contents. */
export function scratchRealRoom(length: int): Float64Array {
  return take(Float64Array, length, false);
}

/** Integers that are zero. */
export function scratchIntegers(length: int): Int32Array {
  return take(Int32Array, length, true);
}

/** Reals that are zero. */
export function scratchReals(length: int): Float64Array {
  return take(Float64Array, length, true);
}

/** A point to which `releaseScratch` can return. */
export function scratchMark(): int {
  return lent!.used;
}

/** Gives back the arrays taken since the mark. In WebAssembly, all that `new` made since then goes too. */
export function releaseScratch(mark: int): void {
  lent!.used = mark;
}

function take<Numbers>(
  Kind: { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): Numbers },
  length: number,
  zeroed: boolean,
): Numbers {
  const store = lent!;
  const offset = store.used;
  // Whole cache lines, which also aligns every type.
  const end = offset + 64 * Math.ceil((Kind.BYTES_PER_ELEMENT * length) / 64);
  if (end > store.buffer.byteLength) {
    // The arrays already lent keep the old buffer alive.
    store.buffer = new ArrayBuffer(Math.min(GROWTH * end, end + MOST_SPARE_BYTES));
    store.clean = 0;
  }
  if (zeroed && offset < store.clean)
    new Int32Array(store.buffer, offset, (Math.min(end, store.clean) - offset) / 4).fill(0);
  store.clean = Math.max(store.clean, end);
  store.used = end;
  return new Kind(store.buffer, offset, length);
}

/** A scratch array with the same integers. */
export function scratchCopy(source: Int32Array): Int32Array {
  const copy = scratchRoom(source.length);
  copy.set(source);
  return copy;
}
