import type { CompressedPattern } from './types';

/** A row or column of more entries than this is dense: reading it once for each of them takes quadratic time. */
export const denseLength = (order: number): number => 10 * Math.sqrt(order);

/** 1 for each dense row of a matrix that stores one triangle, or `undefined` if it has none. */
export function markDenseRows({ n, ptr, row }: CompressedPattern): Uint8Array | undefined {
  const length = new Int32Array(n);
  for (let k = 0; k < row.length; k++) length[row[k]]++;
  const limit = denseLength(n);
  let isDense: Uint8Array | undefined;
  for (let j = 0; j < n; j++) if (length[j] + ptr[j + 1] - ptr[j] > limit) (isDense ??= new Uint8Array(n))[j] = 1;
  return isDense;
}
