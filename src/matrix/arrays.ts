import { badInput } from '../contract/error';
import { shown } from '../contract/suggest';
import { compiled } from '../portable/compiled';

/** Whether this is a plain or typed array, or like one. */
export function isArrayLike(value: unknown): value is ArrayLike<number> {
  const length: unknown = typeof value === 'object' && (value as ArrayLike<number> | null)?.length;
  return typeof length === 'number' && length === length >>> 0;
}

/** Refuses anything but an array, of this length if one is given; `why` says where the length comes from. */
export function requireArray(value: unknown, name: string, length?: number, why?: string): ArrayLike<number> {
  if (!isArrayLike(value))
    throw badInput('not-an-array', `${name} must be a plain or typed array of numbers, not ${shown(value)}.`);
  if (length !== undefined && value.length !== length) {
    throw badInput('wrong-length', `${name} has length ${value.length}, but needs ${length}: ${why}.`);
  }
  return value;
}

function sumOf(values: Readonly<Float64Array>): number {
  let even: number = 0,
    odd: number = 0,
    k = 0;
  for (const end = values.length - 3; k < end; k += 4) {
    even += values[k] + values[k + 2];
    odd += values[k + 1] + values[k + 3];
  }
  for (; k < values.length; k++) even += values[k];
  return even + odd;
}

const passes = /* @__PURE__ */ compiled({ sumOf });

/** A quick test that only overflow can fail wrongly: a sum is finite only if its terms are. */
export function hasFiniteSum(values: Float64Array): boolean {
  return Number.isFinite(passes.sumOf(values));
}

/** The place of the first element that is not a finite number, or -1. */
export function firstNonFinite(values: ArrayLike<number>): number {
  if (values instanceof Float64Array && hasFiniteSum(values)) return -1;
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return k;
  return -1;
}

/** The values as a Float64Array, which may be the caller's own: do not write to it. All must be finite. */
export function finiteValues(values: ArrayLike<number>, name: string): Float64Array {
  const at = firstNonFinite(values);
  if (at >= 0) throw badInput('not-finite', `${name}[${at}] is ${shown(values[at])}, not a finite number.`);
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** The largest size among real values; NaN if there is one. */
export function largestSize(values: Float64Array): number {
  let largest: number = 0;
  for (let k = 0, count = values.length; k < count; k++) {
    const size = Math.abs(values[k]);
    if (size <= largest) continue;
    if (size !== size) return size;
    largest = size;
  }
  return largest;
}

/** The same among `width`-wide values. */
export function largestMagnitude(values: Float64Array, width: number): number {
  if (width === 1) return largestSize(values);
  let largest = 0;
  for (let k = 0; k < values.length; k += 2) largest = Math.max(largest, modulus(values[k], values[k + 1]));
  return largest;
}

/** The least size among values of this width that lie `stride` apart; Infinity if there are none. */
export function smallestMagnitude(values: Float64Array, width = 1, stride = width): number {
  let smallest = Infinity;
  for (let k = 0; k < values.length; k += stride) {
    const size = width === 1 ? Math.abs(values[k]) : modulus(values[k], values[k + 1]);
    if (size < smallest) smallest = size;
  }
  return smallest;
}

/** The size of a complex number. Math.hypot is slow, and needed only where squares leave the range. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : im === 0 ? Math.abs(re) : Math.hypot(re, im);
}

/** Turns counts, held one place to the right of their owners, into starts. */
export function countsToStarts(counts: Int32Array): Int32Array {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
  return counts;
}

/** A view of the bytes of a typed array. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The array itself if it has this length, or else a copy with room to spare. */
export function withRoom<Numbers extends Float64Array | Int32Array>(array: Numbers, length: number): Numbers {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => Numbers;
  const longer = new Kind(Math.max(length, Math.ceil(1.5 * array.length)));
  longer.set(array);
  return longer;
}
