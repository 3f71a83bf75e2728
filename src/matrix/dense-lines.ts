import type { CompressedPattern } from './types';

/** A row or column of more entries than this is dense: reading it once for each of them takes quadratic time. */
export const denseLength = (order: number): number => 10 * Math.sqrt(order);

/** 1 for each dense row, or `undefined` if there is none. */
export function markDenseRows({ m, n, ptr, row, symmetry }: CompressedPattern): Uint8Array | undefined {
  const limit = denseLength(n);
  if (n <= limit) return undefined;
  const length = new Int32Array(m);
  for (let j = 0; symmetry !== 'general' && j < n; j++) length[j] = ptr[j + 1] - ptr[j];
  for (let k = 0; k < row.length; k++) length[row[k]]++;
  let isDense: Uint8Array | undefined;
  for (let i = 0; i < m; i++) if (length[i] > limit) (isDense ??= new Uint8Array(m))[i] = 1;
  return isDense;
}
