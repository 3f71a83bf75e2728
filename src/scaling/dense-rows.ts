import { markDenseRows } from '../matrix/dense-lines';
import { widthOf, type CompressedMatrix } from '../matrix/types';

/** A 2 x 2 pivot, or one that earlier steps have worn down, fails from about this many times the threshold. */
const MARGIN = 4;

/**
 * Equilibration can leave a variable with nothing large but its entries in dense rows. Its pivot then fails the
 * threshold test in every front, and all such variables meet in a full matrix at the root. A matching lets each dense
 * row outweigh one variable alone.
 */
export class DenseRowWatch {
  /** `null` once the pattern is known to have no dense row. */
  private isDense?: Uint8Array | null;

  /** Whether that full matrix would have more entries than this one, which is symmetric and equilibrated. */
  foreseesDelays(matrix: CompressedMatrix, threshold: number): boolean {
    if (this.isDense === null) return false;
    const { n, ptr, row, val } = matrix;
    const isReal = widthOf(matrix.field) === 1;
    const size = (k: number): number => (isReal ? Math.abs(val[k]) : Math.abs(val[2 * k]) + Math.abs(val[2 * k + 1]));
    const least = MARGIN * threshold;
    const areMany = (count: number): boolean => count * count > row.length;
    let weak = 0;
    for (let j = 0; j < n; j++) if (ptr[j] === ptr[j + 1] || row[ptr[j]] !== j || size(ptr[j]) < least) weak++;
    if (!areMany(weak)) return false;
    const isDense = (this.isDense ??= markDenseRows(matrix) ?? null);
    if (!isDense) return false;

    // Each variable's largest entry in the sparse rows, then that in the dense ones.
    const largest = new Float64Array(2 * n);
    for (let j = 0; j < n; j++) {
      for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
        const inColumn = 2 * j + isDense[row[k]];
        const inRow = 2 * row[k] + isDense[j];
        largest[inColumn] = Math.max(largest[inColumn], size(k));
        largest[inRow] = Math.max(largest[inRow], size(k));
      }
    }
    let outweighed = 0;
    for (let j = 0; j < n; j++) if (largest[2 * j] < least * largest[2 * j + 1]) outweighed++;
    return areMany(outweighed);
  }
}
