import { RowSum, rowSumStride, sumRows } from '../matrix/product';
import { widthOf, type CompressedMatrix } from '../matrix/types';

/** `b - A x`, and beside each of its numbers the size `|A| |x| + |b|` of the terms in that equation. */
export function equationsAt(
  matrix: CompressedMatrix,
  b: Float64Array,
  x: Float64Array,
  transpose = false,
): Record<'residual' | 'sizes', Float64Array> {
  const width = widthOf(matrix.field);
  const stride = rowSumStride(width);
  const sums = new Float64Array((b.length / width) * stride);
  const [residual, sizes] = [b.slice(), b.slice()];
  sumRows(matrix, x, sums, transpose);
  for (let k = 0; k < b.length; k++) {
    const at = Math.floor(k / width) * stride;
    residual[k] -= sums[at + RowSum.Product + (k % width)];
    sizes[k] = sums[at + RowSum.Size] + Math.abs(b[k]);
  }
  return { residual, sizes };
}
