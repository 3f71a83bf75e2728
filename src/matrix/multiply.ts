import { finiteValues, requireArray } from './arrays';
import { subtractProduct } from './product';
import { Structure } from './structure';
import { widthOf, type Matrix } from './types';

/** The product `A x`. A pattern's entries count as 1. */
export function multiply(matrix: Matrix, x: ArrayLike<number>): Float64Array {
  const structure = new Structure(matrix, false);
  const compressed = structure.fill(structure.allocate(), structure.valuesOrOnes(matrix));
  const { m, n, field } = compressed;
  const width = widthOf(field);
  requireArray(x, 'x', n * width, `a ${field} value for each of ${n} columns`);
  const product = new Float64Array(m * width);
  subtractProduct(
    compressed,
    finiteValues(x, 'x').map((value) => -value),
    product,
    new Float64Array(m),
    false,
  );
  return product;
}
