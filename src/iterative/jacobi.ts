import type { Preconditioner } from './preconditioner';
import { diagonalOf } from './rows';
import type { SquareMatrix } from './square-matrix';

/** The inverse of the diagonal. A symmetric matrix gets sizes alone, since its methods need a positive definite M. */
export function inverseDiagonal({ rows, isSymmetric }: SquareMatrix): Preconditioner {
  const inverse = diagonalOf(rows).map((entry, i) => {
    if (entry !== 0) return 1 / (isSymmetric ? Math.abs(entry) : entry);
    // The row's largest entry stands in for a zero, and keeps its units.
    let largest = 0;
    for (let k = rows.ptr[i]; k < rows.ptr[i + 1]; k++) largest = Math.max(largest, Math.abs(rows.val[k]));
    return 1 / (largest || 1);
  });
  return {
    inform: { entriesInFactors: inverse.length, warnings: [] },
    apply(input, output) {
      for (let i = 0; i < inverse.length; i++) output[i] = inverse[i] * input[i];
    },
  };
}
