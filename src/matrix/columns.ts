import type { CompressedPattern } from './types';

/** The column of each entry. */
export function columnsOf({ n, ptr, row }: CompressedPattern): Int32Array {
  const col = new Int32Array(row.length);
  for (let j = 0, k = 0; j < n; j++) for (const end = ptr[j + 1]; k < end; k++) col[k] = j;
  return col;
}
