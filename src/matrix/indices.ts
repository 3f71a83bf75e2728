import { badInput } from '../contract/error';
import { shown } from '../contract/suggest';
import { compiled } from '../portable/compiled';
import type { int, Out } from '../portable/types';
import { requireArray } from './arrays';

/** Stands for an index that was out of range. */
export const SKIPPED = -1;

function rebase(source: Readonly<Int32Array>, base: int, limit: int, copy: Out<Int32Array>): int {
  let skipped = 0;
  for (let k = 0, count = copy.length; k < count; k++) {
    const index = source[k];
    if (index >= base && index - base < limit) copy[k] = index - base;
    else {
      copy[k] = SKIPPED;
      skipped++;
    }
  }
  return skipped;
}

const passes = /* @__PURE__ */ compiled({ rebase });

/** A zero-based copy of indices below `limit`, with SKIPPED for the others; and how many those are. */
export function copyIndices(
  source: ArrayLike<number>,
  name: string,
  base: number,
  limit: number,
): [Int32Array, number] {
  const copy = new Int32Array(source.length);
  if (source instanceof Int32Array) return [copy, passes.rebase(source, base, limit, copy)];
  for (let k = 0; k < copy.length; k++) {
    const index = source[k];
    if (!Number.isInteger(index)) throw badInput('bad-index', `${name}[${k}] is ${shown(index)}, not a whole number.`);
    copy[k] = index === (index | 0) ? index : SKIPPED;
  }
  return [copy, passes.rebase(copy, base, limit, copy)];
}

/** One of a matrix's arrays of indices, with the number of rows or columns that it counts. */
export interface IndexArray {
  readonly name: string;
  readonly indices: ArrayLike<number>;
  readonly limit: number;
}

function firstOutOfRange({ indices, limit }: IndexArray, base: number): number {
  for (let k = 0; k < indices.length; k++) if (indices[k] < base || indices[k] >= limit + base) return k;
  return -1;
}

/** The error for the first index out of range, with a hint where the other base would fit. */
export function outOfRangeError(arrays: readonly IndexArray[], base: number): Error {
  const array = arrays.find((candidate) => firstOutOfRange(candidate, base) >= 0)!;
  const at = firstOutOfRange(array, base);
  const cure = arrays.every((candidate) => firstOutOfRange(candidate, 1 - base) < 0)
    ? `The indices look ${base ? 'zero' : 'one'}-based: set indexBase: ${1 - base}.`
    : "Correct it, or skip such entries with control.outOfRange: 'ignore'.";
  const range = `${base} to ${array.limit + base - 1}`;
  return badInput('index-out-of-range', `${array.name}[${at}] is ${array.indices[at]}, outside ${range}. ${cure}`);
}

/** A zero-based copy of pointers that run from the base to the end of an array of `total` indices. */
export function copyPointers(source: unknown, base: number, total: number, parts?: number): Int32Array {
  const ptr = requireArray(source, 'ptr', parts === undefined ? undefined : parts + 1, `one more than ${parts}`);
  if (ptr[0] !== base) {
    const hint = ptr[0] === 1 - base ? ` Set indexBase: ${1 - base}?` : '';
    throw badInput('bad-pointer', `ptr[0] is ${shown(ptr[0])}, but must be the index base, ${base}.${hint}`);
  }
  const copy = new Int32Array(ptr.length);
  for (let k = 1; k < ptr.length; k++) {
    if (!Number.isInteger(ptr[k]) || ptr[k] < ptr[k - 1]) {
      throw badInput(
        'bad-pointer',
        `ptr[${k}] is ${shown(ptr[k])}, but must be a whole number from ptr[${k - 1}] = ${ptr[k - 1]} up.`,
      );
    }
    copy[k] = ptr[k] - base;
  }
  const end = ptr[ptr.length - 1];
  if (end !== total + base)
    throw badInput('bad-pointer', `ptr ends at ${end}, but the ${total} indices end at ${total + base}.`);
  return copy;
}
