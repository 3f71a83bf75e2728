import { finiteValues, requireArray } from './arrays';
import { RowSum, rowSumStride, sumRows } from './product';
import { compressed } from './structure';
import { widthOf, type Matrix } from './types';

/** The product `A x`. A pattern's entries count as 1. */
export function multiply(source: Matrix, x: ArrayLike<number>): Float64Array {
  const matrix = compressed(source);
  const { m, n, field } = matrix;
  const width = widthOf(field);
  requireArray(x, 'x', n * width, `a ${field} value for each of ${n} columns`);
  const stride = rowSumStride(width);
  const sums = new Float64Array(m * stride);
  sumRows(matrix, finiteValues(x, 'x'), sums, false);
  return new Float64Array(m * width).map(
    (_, at) => sums[Math.floor(at / width) * stride + RowSum.Product + (at % width)],
  );
}
