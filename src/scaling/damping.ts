// The entries of a dense constraint add up as variables are eliminated. Once they outweigh the pivots, those are delayed.
import { entriesOf, sizeOf, type Entries } from '../matching/entry-sizes';
import type { CompressedMatrix } from '../matrix/types';
import { compiled } from '../portable/compiled';
import type { ValuedPattern } from '../portable/types';
import { balancingExponent, powerOfTwo } from './power-of-two';
import type { ScaledMatrix } from './scaled-matrix';

/** Even if all of a row with this 1-norm adds up, it passes the strictest pivot test. */
const SAFE_SUM = 0.25;

/** The 1-norm and the sum of squares of each row of a symmetric matrix, side by side. */
function sumsAndSquares(lower: Entries): Float64Array {
  const { n, ptr, row } = lower;
  const sums = new Float64Array(2 * n);
  for (let j = 0, k = 0; j < n; j++) {
    for (const end = ptr[j + 1]; k < end; k++) {
      const size = sizeOf(lower, k);
      sums[2 * j] += size;
      sums[2 * j + 1] += size * size;
      sums[2 * row[k]] += size;
      sums[2 * row[k] + 1] += size * size;
    }
  }
  return sums;
}

/**
 * A lower bound on the pivot of each constraint `a`: `a' inv(K) a >= (a' v)^2 / v' K v`, if the rest `K` is definite. With
 * ones for the constrained variables as `v`, it is large where `K` conserves what flows through it, as a Laplacian does.
 */
function leastPivots({ n, ptr, row, val }: ValuedPattern, constraints: Readonly<Int32Array>): Float64Array {
  const isConstraint = new Uint8Array(n);
  for (let at = 0; at < constraints.length; at++) isConstraint[constraints[at]] = 1;
  const v = new Uint8Array(n);
  for (let j = 0, k = 0; j < n; j++) {
    for (const end = ptr[j + 1]; k < end; k++) {
      if (isConstraint[row[k]] !== isConstraint[j]) v[isConstraint[j] ? row[k] : j] = 1;
    }
  }
  const product = new Float64Array(n);
  let leak: number = 0;
  for (let j = 0, k = 0; j < n; j++) {
    for (const end = ptr[j + 1]; k < end; k++) {
      if (v[j]) product[row[k]] += val[k];
      if (v[row[k]] && row[k] !== j) product[j] += val[k];
    }
    if (!isConstraint[j]) leak += Math.abs(product[j]);
  }
  const pivots = new Float64Array(constraints.length);
  for (let at = 0; at < pivots.length; at++) {
    const flow = product[constraints[at]];
    if (flow !== 0) pivots[at] = (flow / leak) * flow;
  }
  return pivots;
}

const passes = /* @__PURE__ */ compiled({ sumsAndSquares, leastPivots });

/**
 * Scales these rows of an equilibrated symmetric matrix down, but only until their pivots are near 1, which the test for
 * zero expects. A pivot is about the row's sum of squares, or more where its entries add up.
 */
export function dampRows(matrix: CompressedMatrix, scaled: ScaledMatrix, constraints: Int32Array): void {
  const sums = passes.sumsAndSquares(entriesOf(matrix, scaled.val));
  const pivots = matrix.field === 'real' ? passes.leastPivots(matrix, constraints) : undefined;
  constraints.forEach((i, at) => {
    const added = Math.min((pivots?.[at] ?? 0) * scaled.rowScale[i] ** 2 || 0, (sums[2 * i] / SAFE_SUM) ** 2);
    scaled.rowScale[i] *= powerOfTwo(balancingExponent(Math.max(1, sums[2 * i + 1], added)));
  });
  // The least norm sets the size of a zero pivot, and the other rows are as they were.
  const { leastNorm } = scaled;
  scaled.apply(matrix, 'infinity');
  scaled.leastNorm = leastNorm;
}
