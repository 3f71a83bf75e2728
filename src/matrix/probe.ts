// Quick looks at a compressed matrix.
import type { CompressedMatrix, CompressedPattern } from './types';

const SAMPLES = 500;

/** The place of entry (i, j), or -1. */
export function findEntry({ ptr, row }: CompressedPattern, i: number, j: number): number {
  let [low, high] = [ptr[j], ptr[j + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (row[middle] < i) low = middle + 1;
    else high = middle;
  }
  return low < ptr[j + 1] && row[low] === i ? low : -1;
}

/** Some hundreds of columns. Steps of the golden ratio fall in with no period that a matrix may have. */
export function sampledColumns(n: number): number[] {
  return Array.from({ length: Math.min(n, SAMPLES) }, (_, at) =>
    n <= SAMPLES ? at : Math.floor(((at * 0.6180339887498949) % 1) * n),
  );
}

/** Whether a sample shows a square general matrix to be far from symmetric, which saves pairing all its entries. */
export function isPlainlyUnsymmetric(matrix: CompressedMatrix): boolean {
  const { n, ptr, row, val } = matrix;
  const at = (i: number, j: number): number => val[findEntry(matrix, i, j)] ?? 0;
  const differs = (i: number, j: number, value: number): boolean =>
    value !== at(j, i) &&
    Math.abs(value - at(j, i)) > 1e-10 * (Math.abs(value) + Math.abs(at(i, i)) + Math.abs(at(j, j)));
  return (
    matrix.field === 'real' &&
    sampledColumns(n).some((j) => row.subarray(ptr[j], ptr[j + 1]).some((i, k) => differs(i, j, val[ptr[j] + k])))
  );
}
