// The entries of a dense row add up as variables are eliminated. Once they outweigh the pivots, those are delayed.
import { diagonalOfLower, scalarColumnsOf, sizeOf, type ScalarColumns } from '../matching/entry-sizes';
import type { CompressedMatrix } from '../matrix/types';
import { compiled } from '../portable/compiled';
import type { ValuedPattern } from '../portable/types';
import { balancingExponent, powerOfTwo } from './power-of-two';
import type { ScaledMatrix } from './scaled-matrix';

/** Even if all of a row with this 1-norm adds up, it passes the strictest pivot test. */
const SAFE_SUM = 0.25;
/** An equilibrated row with a diagonal entry below this is a constraint. */
const WEAK = 0.01;

/** The 1-norm and the sum of squares of each row of a symmetric matrix, side by side. */
function sumsAndSquares(lower: ScalarColumns): Float64Array {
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
 * A lower bound on what elimination takes from the pivot of each row `a`: `a' inv(K) a >= (a' v)^2 / v' K v`, if the rest `K`
 * is definite. With ones for the rows' variables as `v`, it is large where `K` conserves a flow, as a Laplacian does.
 */
function leastUpdates({ n, ptr, row, val }: ValuedPattern, rows: Readonly<Int32Array>): Float64Array {
  const isDense = new Uint8Array(n);
  for (let at = 0; at < rows.length; at++) isDense[rows[at]] = 1;
  const v = new Uint8Array(n);
  for (let j = 0, k = 0; j < n; j++) {
    for (const end = ptr[j + 1]; k < end; k++) {
      if (isDense[row[k]] !== isDense[j]) v[isDense[j] ? row[k] : j] = 1;
    }
  }
  const product = new Float64Array(n);
  let leak: number = 0;
  for (let j = 0, k = 0; j < n; j++) {
    for (const end = ptr[j + 1]; k < end; k++) {
      if (v[j]) product[row[k]] += val[k];
      if (v[row[k]] && row[k] !== j) product[j] += val[k];
    }
    if (!isDense[j]) leak += Math.abs(product[j]);
  }
  const updates = new Float64Array(rows.length);
  for (let at = 0; at < updates.length; at++) {
    const flow = product[rows[at]];
    if (flow !== 0) updates[at] = (flow / leak) * flow;
  }
  return updates;
}

const passes = /* @__PURE__ */ compiled({ sumsAndSquares, leastUpdates });

/**
 * Scales these rows of an equilibrated symmetric matrix down, but only until their pivots are near 1, which the test for
 * zero expects. A constraint's pivot is about its sum of squares, and any row's is more where its entries add up.
 */
export function dampRows(matrix: CompressedMatrix, scaled: ScaledMatrix, rows: Int32Array): void {
  const entries = scalarColumnsOf(matrix, scaled.val);
  const sums = passes.sumsAndSquares(entries);
  const updates = matrix.field === 'real' ? passes.leastUpdates(matrix, rows) : undefined;
  let isChanged = false;
  rows.forEach((i, at) => {
    const added = Math.min((updates?.[at] ?? 0) * scaled.rowScale[i] ** 2 || 0, (sums[2 * i] / SAFE_SUM) ** 2);
    const pivot = Math.max(added, diagonalOfLower(entries, i) < WEAK ? sums[2 * i + 1] : 0);
    if (pivot < 2) return;
    scaled.rowScale[i] *= powerOfTwo(balancingExponent(pivot));
    isChanged = true;
  });
  if (!isChanged) return;
  // The least norm sets the size of a zero pivot, and the other rows are as they were.
  const { leastNorm } = scaled;
  scaled.apply(matrix, 'infinity');
  scaled.leastNorm = leastNorm;
}
