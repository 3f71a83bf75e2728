import { largestMagnitude, modulus } from '../matrix/arrays';
import { RowSum, rowSumStride, sumRows } from '../matrix/product';
import { widthOf, type CompressedMatrix } from '../matrix/types';
import { NEAR_UNDERFLOW } from './range';
import { ReusedVector } from './reused-vector';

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

/** Takes the least denormal above NEAR_UNDERFLOW, exactly. */
const LIFT = 2 ** 128;

const finite = (size: number): number => (size < Infinity ? size : Number.MAX_VALUE);

/** Whether an equation's `|A| |x| + |b|` stands clear of the rounding in its row, whose norm times that of x is `reach`. */
function isOrdinary(size: number, given: number, reach: number, equations: number): boolean {
  return size + given > 1000 * equations * Number.EPSILON * (reach + given);
}

/** Measures solutions against the caller's own, unscaled matrix. */
export class ResidualMeter {
  /** Zero between measurements, unless one was cut short by a fault. */
  private readonly sums = new ReusedVector();
  private isClean = true;

  /** Writes `b - A x` to `residual`, and measures it. */
  measure(
    matrix: CompressedMatrix,
    b: Float64Array,
    x: Float64Array,
    residual: Float64Array,
    transpose: boolean,
  ): Accuracy {
    const width = widthOf(matrix.field);
    const stride = rowSumStride(width);
    const equations = b.length / width;
    const sums = this.sums.take(equations * stride);
    if (!this.isClean) this.sums.clear();
    this.isClean = false;
    sumRows(matrix, x, sums, transpose);

    const solutionNorm = largestMagnitude(x, width);
    let rightHandSideNorm = 0,
      matrixNorm = 0,
      residualNorm = 0,
      rowwise = 0,
      omega1 = 0,
      omega2 = 0,
      unmatched = 0;
    for (let i = 0, at = 0; i < b.length; i += width, at += stride) {
      let given = Math.abs(b[i]);
      let r = Math.abs((residual[i] = b[i] - sums[at + RowSum.Product]));
      if (width === 2) {
        given = modulus(given, b[i + 1]);
        r = modulus(r, (residual[i + 1] = b[i + 1] - sums[at + RowSum.Product + 1]));
      }
      const size = sums[at + RowSum.Size];
      // Against an infinite bound any residual would pass.
      const norm = finite(sums[at + RowSum.Norm]);
      const reach = norm * solutionNorm;
      const bound = finite(reach + given);
      sums[at] = sums[at + RowSum.Norm] = sums[at + RowSum.Product] = sums[at + stride - 1] = 0;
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
    this.isClean = true;
    if (rightHandSideNorm > 0 && rightHandSideNorm < NEAR_UNDERFLOW && (1 + matrixNorm) * solutionNorm < 1e200) {
      // Products that underflow could round a poor residual to zero.
      const lift = (value: number): number => value * LIFT;
      const lifted = this.measure(matrix, b.map(lift), x.map(lift), residual, transpose);
      residual.set(residual.map((value) => value / LIFT));
      return { ...lifted, residualNorm: lifted.residualNorm / LIFT, rightHandSideNorm, solutionNorm };
    }
    if (unmatched > 0) {
      // An empty row has no scale of its own.
      rowwise = Math.max(rowwise, unmatched / rightHandSideNorm);
      omega2 = Math.max(omega2, unmatched / rightHandSideNorm);
    }
    let normwise = residualNorm && residualNorm / (matrixNorm * solutionNorm + rightHandSideNorm);
    if (!(solutionNorm < Infinity && residualNorm < Infinity))
      residualNorm = normwise = rowwise = omega1 = omega2 = Infinity;
    return { residualNorm, rightHandSideNorm, solutionNorm, matrixNorm, normwise, rowwise, omega1, omega2 };
  }
}

/** The divisors of `omega1` and of `omega2`, each zero at the other's equations. */
export function errorDivisors(
  matrix: CompressedMatrix,
  b: Float64Array,
  x: Float64Array,
  transpose: boolean,
): Float64Array[] {
  const width = widthOf(matrix.field);
  const equations = b.length / width;
  const stride = rowSumStride(width);
  const sums = new Float64Array(equations * stride);
  const solutionNorm = largestMagnitude(x, width);
  sumRows(matrix, x, sums, transpose);
  const [ordinary, exceptional] = [new Float64Array(equations), new Float64Array(equations)];
  for (let i = 0; i < equations; i++) {
    const given = modulus(b[i * width], width === 2 ? b[2 * i + 1] : 0);
    const size = sums[i * stride + RowSum.Size];
    const reach = sums[i * stride + RowSum.Norm] * solutionNorm;
    if (isOrdinary(size, given, reach, equations)) ordinary[i] = size + given;
    else exceptional[i] = size + reach;
  }
  return [ordinary, exceptional];
}
