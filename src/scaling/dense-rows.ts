// Equilibration can leave a column with nothing large but its entries in dense rows, and so with no pivot outside
// them. A matching lets each dense row outweigh one column alone.
import { markDenseRows } from '../matrix/dense-lines';
import type { CompressedMatrix } from '../matrix/types';

/** A 2 x 2 pivot, or one that earlier steps have worn down, fails from about this many times the threshold. */
const MARGIN = 4;
/** An LU can pivot in the dense rows, so it is at risk only where the other entries may pass for rounding errors. */
const NEGLIGIBLE = Math.sqrt(Number.EPSILON);

const sizeAt = ({ val, field }: CompressedMatrix, k: number): number =>
  field === 'real' ? Math.abs(val[k]) : Math.abs(val[2 * k]) + Math.abs(val[2 * k + 1]);

/** Whether a full matrix of this order would have more entries than the given one. */
const areMany = (count: number, { row }: CompressedMatrix): boolean => count * count > row.length;

function countWeakDiagonals(triangle: CompressedMatrix, least: number): number {
  const { n, ptr, row } = triangle;
  let weak = 0;
  for (let j = 0; j < n; j++)
    if (ptr[j] === ptr[j + 1] || row[ptr[j]] !== j || sizeAt(triangle, ptr[j]) < least) weak++;
  return weak;
}

/** Counts the columns whose entries in sparse rows are all below this part of their largest in a dense row. */
function countOutweighed(matrix: CompressedMatrix, isDense: Uint8Array, part: number): number {
  const { n, ptr, row, symmetry } = matrix;
  // Each column's largest entry in the sparse rows, then that in the dense ones.
  const largest = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const size = sizeAt(matrix, k);
      const inColumn = 2 * j + isDense[row[k]];
      if (size > largest[inColumn]) largest[inColumn] = size;
      if (symmetry === 'general') continue;
      const inMirror = 2 * row[k] + isDense[j];
      if (size > largest[inMirror]) largest[inMirror] = size;
    }
  }
  let count = 0;
  for (let j = 0; j < n; j++) if (largest[2 * j] < part * largest[2 * j + 1]) count++;
  return count;
}

/** Watches the equilibrated values of one pattern for dense rows that outweigh many columns. */
export class DenseRowWatch {
  /** `null` once there is known to be nothing to watch for. */
  private isDense?: Uint8Array | null;

  /** A symmetric method would delay such columns through every front, and they would meet in a full root. */
  needsMatching(matrix: CompressedMatrix, threshold: number): boolean {
    if (this.isDense === null || matrix.m !== matrix.n) return false;
    const isGeneral = matrix.symmetry === 'general';
    const part = isGeneral ? NEGLIGIBLE : MARGIN * threshold;
    if (!isGeneral && !areMany(countWeakDiagonals(matrix, part), matrix)) return false;
    this.isDense ??= markDenseRows(matrix) ?? null;
    if (this.isDense && areMany(countOutweighed(matrix, this.isDense, part), matrix)) return true;
    // A circuit is refactorized in a few passes over its entries, so its first values speak for the rest.
    if (isGeneral) this.isDense = null;
    return false;
  }
}
