import { finiteValues, requireArray } from './arrays';
import { gathered } from './pieces';
import { RowSum, rowSumStride, sumRows } from './product';
import { Structure } from './structure';
import { widthOf, type Matrix } from './types';

/** The product `A x`. A pattern's entries count as 1. */
export function multiply(source: Matrix, x: ArrayLike<number>): Float64Array {
  const matrix = gathered(source);
  const structure = new Structure(matrix, false);
  const compressed = structure.fill(structure.allocate(), structure.valuesOrOnes(matrix));
  const { m, n, field } = compressed;
  const width = widthOf(field);
  requireArray(x, 'x', n * width, `a ${field} value for each of ${n} columns`);
  const stride = rowSumStride(width);
  const sums = new Float64Array(m * stride);
  sumRows(compressed, finiteValues(x, 'x'), sums, false);
  return new Float64Array(m * width).map(
    (_, at) => sums[Math.floor(at / width) * stride + RowSum.Product + (at % width)],
  );
}
