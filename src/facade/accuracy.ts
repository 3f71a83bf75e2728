// Backward errors, from the sums that a product leaves for each row.
import { RowSum } from '../matrix/product';
import type { int } from '../portable/types';

/** How well one `x` solves `A x = b`. Norms are infinity norms. Every error is Infinity if `x` is not finite. */
export interface Accuracy {
  readonly residualNorm: number;
  readonly rightHandSideNorm: number;
  readonly solutionNorm: number;
  readonly matrixNorm: number;
  /** `|r| / (|A| |x| + |b|)`. */
  readonly normwise: number;
  /** The same for each equation with its own row of A and entry of b, so that no small row hides. */
  readonly rowwise: number;
  /** The componentwise errors of Arioli, Demmel and Duff (1989): the ordinary equations, and the exceptional ones. */
  readonly omega1: number;
  readonly omega2: number;
}

function finite(size: number): number {
  return size < Infinity ? size : Number.MAX_VALUE;
}

/** Whether an equation's `|A| |x| + |b|` stands clear of the rounding in its row, whose norm times that of x is `reach`. */
export function isOrdinary(size: number, given: number, reach: number, equations: number): boolean {
  return size + given > 1000 * Number.EPSILON * equations * (reach + given);
}

/** `b` and `residual` hold a real number for each equation, of which only the size counts. */
export function accuracyOf(
  sums: Float64Array,
  stride: int,
  b: Float64Array,
  residual: Float64Array,
  solutionNorm: number,
): Accuracy {
  let rightHandSideNorm: number = 0,
    matrixNorm: number = 0,
    residualNorm: number = 0,
    rowwise: number = 0,
    omega1: number = 0,
    omega2: number = 0,
    unmatched: number = 0;
  for (let i = 0, at = 0, equations = b.length; i < equations; i++, at += stride) {
    const given = Math.abs(b[i]);
    const r = Math.abs(residual[i]);
    const size = sums[at + RowSum.Size];
    // Against an infinite bound any residual would pass.
    const norm = finite(sums[at + RowSum.Norm]);
    const reach = norm * solutionNorm;
    const bound = finite(reach + given);
    if (given > rightHandSideNorm) rightHandSideNorm = given;
    if (norm > matrixNorm) matrixNorm = norm;
    if (!(r <= residualNorm)) residualNorm = r < Infinity ? r : Infinity;
    if (norm === 0) {
      if (r > unmatched) unmatched = r;
      continue;
    }
    if (r > rowwise * bound) rowwise = r / bound;
    if (isOrdinary(size, given, reach, equations)) {
      if (r > omega1 * (size + given)) omega1 = r / (size + given);
    } else if (r > omega2 * (size + reach)) omega2 = r / (size + reach);
  }
  if (unmatched > 0) {
    // An empty row has no scale of its own.
    rowwise = Math.max(rowwise, unmatched / rightHandSideNorm);
    omega2 = Math.max(omega2, unmatched / rightHandSideNorm);
  }
  let normwise = residualNorm === 0 ? residualNorm : residualNorm / (matrixNorm * solutionNorm + rightHandSideNorm);
  if (!(solutionNorm < Infinity && residualNorm < Infinity))
    residualNorm = normwise = rowwise = omega1 = omega2 = Infinity;
  return { residualNorm, rightHandSideNorm, solutionNorm, matrixNorm, normwise, rowwise, omega1, omega2 };
}
