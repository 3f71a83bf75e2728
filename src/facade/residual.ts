import { largestMagnitude, largestSize, modulus, requireArray } from '../matrix/arrays';
import { RowSum, rowSumStride, sumRealRows, sumRows } from '../matrix/product';
import { MIRROR } from '../matrix/shape';
import { widthOf, type CompressedMatrix } from '../matrix/types';
import { compiled } from '../portable/compiled';
import type { Out, ValuedPattern, Work } from '../portable/types';
import { accuracyOf, isOrdinary, type Accuracy } from './accuracy';
import { NEAR_UNDERFLOW } from './range';
import { ReusedVector } from './reused-vector';

/** Takes the least denormal above NEAR_UNDERFLOW, exactly. */
const LIFT = 2 ** 128;

function fromRealSums(sums: Float64Array, b: Float64Array, x: Float64Array, residual: Float64Array): Accuracy {
  for (let i = 0, count = b.length; i < count; i++) residual[i] = b[i] - sums[3 * i + RowSum.Product];
  return accuracyOf(sums, 3, b, residual, largestSize(x));
}

function fromComplexSums(
  sums: Float64Array,
  b: Float64Array,
  x: Float64Array,
  residual: Float64Array,
  sizes: Float64Array,
): Accuracy {
  const equations = b.length / 2;
  for (let i = 0; i < equations; i++) {
    for (let part = 0; part < 2; part++) residual[2 * i + part] = b[2 * i + part] - sums[4 * i + RowSum.Product + part];
    sizes[i] = modulus(b[2 * i], b[2 * i + 1]);
    sizes[equations + i] = modulus(residual[2 * i], residual[2 * i + 1]);
  }
  return accuracyOf(sums, 4, sizes.subarray(0, equations), sizes.subarray(equations), largestMagnitude(x, 2));
}

function measureReal(
  matrix: ValuedPattern,
  mirror: number,
  transpose: boolean,
  b: Readonly<Float64Array>,
  x: Readonly<Float64Array>,
  residual: Out<Float64Array>,
  sums: Work<Float64Array>,
): Accuracy {
  sumRealRows(matrix, mirror, x, sums.fill(0), transpose);
  return fromRealSums(sums, b, x, residual);
}

const passes = /* @__PURE__ */ compiled({ measureReal });

/** Measures solutions against the caller's own, unscaled matrix. */
export class ResidualMeter {
  private readonly sums = new ReusedVector();
  private readonly sizes = new ReusedVector();

  /** Writes `b - A x` to `residual`, and measures it. */
  measure(
    matrix: CompressedMatrix,
    b: Float64Array,
    x: Float64Array,
    residual: Float64Array,
    transpose: boolean,
  ): Accuracy {
    const width = widthOf(matrix.field);
    // Compiled code trusts these lengths, and a callback may have transferred or resized the caller's arrays.
    const why = 'it must not change during the call';
    requireArray(b, 'b', width * (transpose ? matrix.n : matrix.m), why);
    requireArray(x, 'into', width * (transpose ? matrix.m : matrix.n), why);
    const sums = this.sums.take((b.length / width) * rowSumStride(width));
    let accuracy: Accuracy;
    if (width === 1 && !matrix.unassembled)
      accuracy = passes.measureReal(matrix, MIRROR[matrix.symmetry][0], transpose, b, x, residual, sums);
    else {
      sumRows(matrix, x, sums.fill(0), transpose);
      accuracy =
        width === 1
          ? fromRealSums(sums, b, x, residual)
          : fromComplexSums(sums, b, x, residual, this.sizes.take(b.length));
    }
    const { rightHandSideNorm, matrixNorm, solutionNorm } = accuracy;
    if (!(rightHandSideNorm > 0 && rightHandSideNorm < NEAR_UNDERFLOW && (1 + matrixNorm) * solutionNorm < 1e200))
      return accuracy;
    // Products that underflow could round a poor residual to zero.
    const lift = (value: number): number => value * LIFT;
    const lifted = this.measure(matrix, b.map(lift), x.map(lift), residual, transpose);
    residual.set(residual.map((value) => value / LIFT));
    return { ...lifted, residualNorm: lifted.residualNorm / LIFT, rightHandSideNorm, solutionNorm };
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
