import { largestMagnitude, modulus } from '../matrix/arrays';
import { subtractProduct } from '../matrix/product';
import { widthOf, type CompressedMatrix } from '../matrix/types';
import { Scratch } from './scratch';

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

/** Whether an equation's `|A| |x| + |b|` stands clear of the rounding in its row, whose norm times that of x is `reach`. */
function isOrdinary(size: number, given: number, reach: number, equations: number): boolean {
  return size + given > 1000 * equations * Number.EPSILON * (reach + given);
}

/** Measures solutions against the caller's own, unscaled matrix. */
export class ResidualMeter {
  private matrix!: CompressedMatrix;
  /** The orientation that `rowSums` is for; `undefined` until they are needed. */
  private transposed?: boolean;
  private matrixNorm = 0;
  private readonly rowSums = new Scratch();
  private readonly sizes = new Scratch();
  private readonly ones = new Scratch();

  /** Call this whenever the values change. */
  use(matrix: CompressedMatrix): void {
    this.matrix = matrix;
    this.transposed = undefined;
  }

  /** Writes `b - A x` to `residual`, and measures it. */
  measure(b: Float64Array, x: Float64Array, residual: Float64Array, transpose: boolean): Accuracy {
    const width = widthOf(this.matrix.field);
    const equations = b.length / width;
    const rowSums = this.rowSums.take(equations);
    if (this.transposed !== transpose) this.sumRows(rowSums, x.length, residual, transpose);
    const sizes = this.sizes.take(equations).fill(0);
    residual.set(b);
    subtractProduct(this.matrix, x, residual, sizes, transpose);

    const solutionNorm = largestMagnitude(x, width);
    const rightHandSideNorm = largestMagnitude(b, width);
    let residualNorm = 0,
      rowwise = 0,
      omega1 = 0,
      omega2 = 0;
    let finite = solutionNorm < Infinity;
    for (let i = 0; i < equations; i++) {
      const r = width === 1 ? Math.abs(residual[i]) : modulus(residual[2 * i], residual[2 * i + 1]);
      if (r === 0) continue;
      if (!(r < Infinity)) finite = false;
      if (r > residualNorm) residualNorm = r;
      const given = width === 1 ? Math.abs(b[i]) : modulus(b[2 * i], b[2 * i + 1]);
      // An empty row has no scale of its own.
      const reach = rowSums[i] > 0 ? rowSums[i] * solutionNorm : rightHandSideNorm;
      if (r > rowwise * (reach + given)) rowwise = r / (reach + given);
      if (isOrdinary(sizes[i], given, reach, equations)) {
        if (r > omega1 * (sizes[i] + given)) omega1 = r / (sizes[i] + given);
      } else if (r > omega2 * (sizes[i] + reach)) omega2 = r / (sizes[i] + reach);
    }
    const { matrixNorm } = this;
    let normwise = residualNorm && residualNorm / (matrixNorm * solutionNorm + rightHandSideNorm);
    if (!finite) residualNorm = normwise = rowwise = omega1 = omega2 = Infinity;
    return { residualNorm, rightHandSideNorm, solutionNorm, matrixNorm, normwise, rowwise, omega1, omega2 };
  }

  /** The divisors of `omega1` and of `omega2` for the latest `measure`, each zero at the other's equations. */
  divisors(b: Float64Array, solutionNorm: number): Float64Array[] {
    const width = widthOf(this.matrix.field);
    const equations = b.length / width;
    const [rowSums, sizes] = [this.rowSums.take(equations), this.sizes.take(equations)];
    const [ordinary, exceptional] = [new Float64Array(equations), new Float64Array(equations)];
    for (let i = 0; i < equations; i++) {
      const given = modulus(b[i * width], width === 2 ? b[2 * i + 1] : 0);
      const reach = rowSums[i] * solutionNorm;
      if (isOrdinary(sizes[i], given, reach, equations)) ordinary[i] = sizes[i] + given;
      else exceptional[i] = sizes[i] + reach;
    }
    return [ordinary, exceptional];
  }

  private sumRows(rowSums: Float64Array, length: number, unused: Float64Array, transpose: boolean): void {
    // A complex one is spread over both parts, so that one fill serves either field.
    const ones = this.ones.take(length).fill(this.matrix.field === 'complex' ? Math.SQRT1_2 : 1);
    subtractProduct(this.matrix, ones, unused, rowSums.fill(0), transpose);
    this.matrixNorm = largestMagnitude(rowSums, 1);
    this.transposed = transpose;
  }
}
