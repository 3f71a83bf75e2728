import { widthOf, type CompressedMatrix, type CompressedPattern } from '../../matrix/types';

/** The share of all possible entries that are stored. */
export function densityOf({ m, n, row, symmetry }: CompressedPattern): number {
  return row.length / Math.max(1, symmetry === 'general' ? m * n : (n * (n + 1)) / 2);
}

/** The place of entry (i, j), or -1. */
function find({ ptr, row }: CompressedPattern, i: number, j: number): number {
  let [low, high] = [ptr[j], ptr[j + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (row[middle] < i) low = middle + 1;
    else high = middle;
  }
  return low < ptr[j + 1] && row[low] === i ? low : -1;
}

/** Whether the diagonal allows a square matrix to be positive definite. */
export function hasPositiveDiagonal(matrix: CompressedMatrix): boolean {
  for (let j = 0; j < matrix.n; j++) if (!(matrix.val[find(matrix, j, j) * widthOf(matrix.field)] > 0)) return false;
  return true;
}

const SAMPLED_COLUMNS = 500;

/** About what share of a square general pattern's off-diagonal entries have a mirror image. */
export function patternSymmetry(pattern: CompressedPattern): number {
  const { n, ptr, row } = pattern;
  let [entries, mirrored] = [0, 0];
  for (let sample = 0; sample < Math.min(n, SAMPLED_COLUMNS); sample++) {
    // Steps of the golden ratio fall in with no period that a matrix may have.
    const j = n <= SAMPLED_COLUMNS ? sample : Math.floor(((sample * 0.6180339887498949) % 1) * n);
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      if (row[k] === j) continue;
      entries++;
      if (find(pattern, j, row[k]) >= 0) mirrored++;
    }
  }
  return entries > 0 ? mirrored / entries : 1;
}
