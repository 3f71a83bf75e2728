import type { Inform } from '../contract/inform';
import { largestMagnitude, modulus } from '../matrix/arrays';
import { widthOf } from '../matrix/types';
import type { Factorization } from './factorization';
import type { Accuracy } from './accuracy';

/** A square operator on vectors of `width`-wide values, and its conjugate transpose. Each writes over its argument. */
interface Operator {
  readonly n: number;
  readonly width: number;
  apply(vector: Float64Array): void;
  applyAdjoint(vector: Float64Array): void;
}

const MOST_STEPS = 5;

function sizeAt(vector: Float64Array, i: number, width: number): number {
  return modulus(vector[i * width], width === 2 ? vector[2 * i + 1] : 0);
}

/** A lower bound on the one-norm that is nearly always within a factor of 3 (Hager, 1984; Higham, 1988). */
function estimateOneNorm(operator: Operator): number {
  const { n, width } = operator;
  const vector = new Float64Array(n * width);
  const imageNorm = (entry: (i: number) => number): number => {
    vector.fill(0);
    for (let i = 0; i < n; i++) vector[i * width] = entry(i);
    operator.apply(vector);
    let sum = 0;
    for (let i = 0; i < n; i++) sum += sizeAt(vector, i, width);
    return sum;
  };
  let estimate = imageNorm(() => 1 / n);
  for (let step = 0, last = -1; step < MOST_STEPS; step++) {
    // The gradient of the norm points to the column to try next.
    for (let i = 0; i < n; i++) {
      const size = sizeAt(vector, i, width);
      for (let part = 0; part < width; part++)
        vector[i * width + part] = size > 0 ? vector[i * width + part] / size : 1 - part;
    }
    operator.applyAdjoint(vector);
    let column = 0;
    for (let i = 1; i < n; i++) if (sizeAt(vector, i, width) > sizeAt(vector, column, width)) column = i;
    if (column === last) break;
    const norm = imageNorm((i) => (i === column ? 1 : 0));
    if (!(norm > estimate)) break;
    [estimate, last] = [norm, column];
  }
  // An alternating ramp catches the matrices that mislead the climb.
  return Math.max(estimate, (2 * imageNorm((i) => (i % 2 ? -1 : 1) * (1 + i / Math.max(1, n - 1)))) / (3 * n));
}

/** The infinity norm of `|inverse(A)| weights`, which is the one-norm of `diag(weights) inverse(A)^T`. */
function weightedInverseNorm(factors: Factorization, weights: Float64Array, transpose: boolean): number {
  if (largestMagnitude(weights, 1) === 0) return 0;
  const width = widthOf(factors.system.pattern.field);
  const weigh = (vector: Float64Array): void =>
    vector.forEach((value, at) => (vector[at] = value * weights[Math.floor(at / width)]));
  const conjugate = (vector: Float64Array): void => {
    for (let at = 1; width === 2 && at < vector.length; at += 2) vector[at] = -vector[at];
  };
  return estimateOneNorm({
    n: weights.length,
    width,
    apply(vector) {
      factors.applyInverse(vector, vector, 1, !transpose);
      weigh(vector);
    },
    applyAdjoint(vector) {
      weigh(vector);
      conjugate(vector);
      factors.applyInverse(vector, vector, 1, transpose);
      conjugate(vector);
    },
  });
}

/** The part of inform that `estimateError` adds. */
export type ErrorEstimate = Required<Pick<Inform, 'conditionNumber1' | 'conditionNumber2' | 'forwardError'>>;

/** The condition numbers and error bound of Arioli, Demmel and Duff (1989), from the divisors of the backward errors. */
export function estimateError(
  factors: Factorization,
  accuracy: Accuracy,
  divisors: readonly Float64Array[],
  transpose: boolean,
): ErrorEstimate {
  const [conditionNumber1, conditionNumber2] = divisors.map((weights) => {
    const norm = weightedInverseNorm(factors, weights, transpose);
    return Number.isNaN(norm) ? Infinity : norm && norm / accuracy.solutionNorm;
  });
  // The residual is rounded too, and may be zero for an x that is not exact.
  const forwardError =
    (accuracy.omega1 + Number.EPSILON) * conditionNumber1 + (accuracy.omega2 + Number.EPSILON) * conditionNumber2;
  return { conditionNumber1, conditionNumber2, forwardError };
}
