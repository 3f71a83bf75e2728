import { denseLength, rowLengths } from '../../matrix/dense-lines';
import { findEntry, sampledColumns } from '../../matrix/probe';
import { countMissingDiagonals } from '../../matrix/symmetry';
import { widthOf, type CompressedMatrix, type CompressedPattern } from '../../matrix/types';

/** The share of all possible entries that are stored. */
export function densityOf({ m, n, row, symmetry }: CompressedPattern): number {
  return row.length / Math.max(1, symmetry === 'general' ? m * n : (n * (n + 1)) / 2);
}

/** Whether the diagonal allows a square matrix to be positive definite. */
export function hasPositiveDiagonal(matrix: CompressedMatrix): boolean {
  for (let j = 0; j < matrix.n; j++)
    if (!(matrix.val[findEntry(matrix, j, j) * widthOf(matrix.field)] > 0)) return false;
  return true;
}

/** About what share of a square general pattern's off-diagonal entries have a mirror image. */
export function patternSymmetry(pattern: CompressedPattern): number {
  const { n, ptr, row } = pattern;
  let [entries, mirrored] = [0, 0];
  for (const j of sampledColumns(n)) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      if (row[k] === j) continue;
      entries++;
      if (findEntry(pattern, j, row[k]) >= 0) mirrored++;
    }
  }
  return entries > 0 ? mirrored / entries : 1;
}

/** Whether columns are short but for a few very long ones, as in circuits and networks and never in meshes. */
export function hasHubs({ n, ptr, row }: CompressedPattern): boolean {
  const mean = row.length / n;
  return mean <= 10 && ptr.some((end, j) => j > 0 && end - ptr[j - 1] > 30 * mean);
}

/** Whether a dense row of a lower triangle holds more than `most` variables that have no entry outside dense rows. */
export function hasDependentLeaves(triangle: CompressedPattern, most: number): boolean {
  const { n, ptr, row } = triangle;
  if (n <= most || countMissingDiagonals(triangle)! <= most) return false;
  const [length, longestSparse] = [rowLengths(triangle), denseLength(n)];
  if (!length.some((entries) => entries > most)) return false;
  const eachWay = (visit: (variable: number, other: number) => void): void => {
    for (let j = 0; j < n; j++) {
      for (let k = ptr[j]; k < ptr[j + 1]; k++) {
        visit(j, row[k]);
        visit(row[k], j);
      }
    }
  };
  const isLeaf = new Uint8Array(n).fill(1);
  eachWay((variable, other) => (isLeaf[variable] &= +(length[other] > longestSparse)));
  const leaves = new Int32Array(n);
  eachWay((variable, other) => (leaves[other] += isLeaf[variable]));
  return leaves.some((count) => count > most);
}
