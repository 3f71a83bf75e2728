import { compiled } from '../portable/compiled';
import type { int } from '../portable/types';
import type { CompressedPattern } from './types';

/** A row or column of more entries than this is dense: reading it once for each of them takes quadratic time. */
export function denseLength(order: number): number {
  return 10 * Math.sqrt(order);
}

/** One of more entries than this is a hub, far longer than the others. Every dense one is, but in a small matrix. */
export function hubLength({ n, row, symmetry }: CompressedPattern): number {
  const mean = ((symmetry === 'general' ? 1 : 2) * row.length) / n;
  return Math.max(100, Math.min(10 * mean, denseLength(n)));
}

function countRows(row: Readonly<Int32Array>, m: int): Int32Array {
  const length = new Int32Array(m);
  for (let k = 0, count = row.length; k < count; k++) length[row[k]]++;
  return length;
}

const passes = /* @__PURE__ */ compiled({ countRows });

/** The entries in each row, with those of a triangle's mirror image. */
export function rowLengths({ m, n, ptr, row, symmetry }: CompressedPattern): Int32Array {
  const length = passes.countRows(row, m);
  for (let j = 0; symmetry !== 'general' && j < n; j++) length[j] += ptr[j + 1] - ptr[j];
  return length;
}
