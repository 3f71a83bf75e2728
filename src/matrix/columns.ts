import type { CompressedPattern } from './types';

const known = new WeakMap<Int32Array, Int32Array>();

/**
 * The column of each entry, kept for as long as the pattern lives. One loop over all entries is twice as quick as a loop
 * for each short column, whose end the processor mispredicts.
 */
export function columnsOf({ n, ptr, row }: CompressedPattern): Int32Array {
  let col = known.get(ptr);
  if (col) return col;
  known.set(ptr, (col = new Int32Array(row.length)));
  for (let j = 0, k = 0; j < n; j++) for (const end = ptr[j + 1]; k < end; k++) col[k] = j;
  return col;
}
