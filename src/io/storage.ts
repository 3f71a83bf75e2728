// Arrays for what a file holds. They grow as data arrives, since a header may claim anything.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';

const FIRST_LENGTH = 1 << 14;
/** Pages cost nothing until they are written, so a large step only saves copying. */
const GROWTH = 8;

/** The error for a part of a file that memory does not hold. */
export function outOfMemory(part: string, cause: unknown): SolverError {
  return new SolverError(Status.memory, 'out-of-memory', `There is no memory for ${part} of the file.`, { cause });
}

/** A new array of zeros, or the library's error where memory does not allow it. */
export function allocate<Numbers>(Kind: new (length: number) => Numbers, length: number): Numbers {
  try {
    return new Kind(length);
  } catch (cause) {
    throw outOfMemory(`${length} numbers`, cause);
  }
}

/** The same array if it holds `needed` numbers, else a longer copy, of no more than `most`. */
export function withRoomUpTo<Numbers extends Int32Array | Float64Array>(
  array: Numbers,
  needed: number,
  most: number,
): Numbers {
  if (needed <= array.length) return array;
  const length = Math.min(most, Math.max(needed, FIRST_LENGTH, GROWTH * array.length));
  const longer = allocate(array.constructor as new (length: number) => Numbers, length);
  longer.set(array);
  return longer;
}

/** Strict lower triangles of these orders, as files store skew-symmetric ones, with their zero diagonals put in. */
export function withZeroDiagonals(strict: Float64Array, orders: readonly number[], width: number): Float64Array {
  const packed = allocate(Float64Array, strict.length + width * orders.reduce((sum, order) => sum + order, 0));
  let [from, to] = [0, 0];
  for (const order of orders) {
    for (let below = (order - 1) * width; below >= 0; below -= width) {
      packed.set(strict.subarray(from, from + below), to + width);
      from += below;
      to += below + width;
    }
  }
  return packed;
}
