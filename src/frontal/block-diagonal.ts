import type { Determinant, PivotOrder } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import { breakdownError } from '../kernels/outcome';
import { modulus } from '../matrix/arrays';
import type { Field } from '../matrix/types';
import { identityPermutation } from '../ordering/permutation';

// D holds two values for each pivot: the diagonal entry, and the one below it, which is zero unless the pivot opens a
// 2 x 2 block.

/** A 2 x 2 block's determinant over the size of its off-diagonal entry, which keeps it in range. */
function reducedDeterminant(d: Float64Array, at: number): number {
  const coupling = Math.abs(d[at + 1]);
  return (d[at] / coupling) * d[at + 2] - coupling;
}

/** The rank and inertia of a real D, which by Sylvester's law are the matrix's. One that overflowed is an error. */
export function countPivots(
  d: Float64Array,
): Required<Pick<FactorInform, 'rank' | 'negativeEigenvalues' | 'twoByTwoPivots' | 'smallestPivot'>> {
  let rank = 0;
  let negativeEigenvalues = 0;
  let twoByTwoPivots = 0;
  let smallestPivot = Infinity;
  for (let at = 0; at < d.length; at += 2) {
    if (!Number.isFinite(d[at]) || !Number.isFinite(d[at + 1])) throw breakdownError();
    if (d[at + 1] === 0) {
      if (d[at] === 0) continue;
      rank++;
      if (Math.abs(d[at]) < smallestPivot) smallestPivot = Math.abs(d[at]);
      if (d[at] < 0) negativeEigenvalues++;
      continue;
    }
    rank += 2;
    twoByTwoPivots++;
    const determinant = reducedDeterminant(d, at);
    if (!Number.isFinite(d[at + 2])) throw breakdownError();
    negativeEigenvalues += determinant < 0 ? 1 : d[at] < 0 ? 2 : 0;
    // The determinant over the largest entry is the smaller eigenvalue, within a factor of two.
    const largest = Math.max(1, Math.abs(d[at] / d[at + 1]), Math.abs(d[at + 2] / d[at + 1]));
    smallestPivot = Math.min(smallestPivot, Math.abs(determinant) / largest);
    at += 2;
  }
  return { rank, negativeEigenvalues, twoByTwoPivots, smallestPivot: rank > 0 ? smallestPivot : 0 };
}

/** The determinant of a real D. */
export function determinantOfPivots(d: Float64Array): Determinant {
  let sign = 1;
  let logAbs = 0;
  for (let at = 0; at < d.length; at += 2) {
    const isBlock = d[at + 1] !== 0;
    const factor = isBlock ? reducedDeterminant(d, at) : d[at];
    sign *= Math.sign(factor);
    logAbs += Math.log(Math.abs(factor)) + (isBlock ? Math.log(Math.abs(d[at + 1])) : 0);
    if (isBlock) at += 2;
  }
  return { sign, logAbs };
}

/**
 * Writes over a complex D a real one with the same zeros and blocks. For a Hermitian D it has the same eigenvalues
 * too. A real D is returned as it is.
 */
export function realPivots(d: Float64Array, field: Field): Float64Array {
  if (field === 'real') return d;
  for (let at = 0; 2 * at < d.length; at++) {
    const size = modulus(d[2 * at], d[2 * at + 1]);
    d[at] = at % 2 === 0 && d[2 * at] < 0 ? -size : size;
  }
  return d.subarray(0, d.length / 2);
}

/** The order of elimination, with the zero pivots of a real D moved to its end. */
export function zeroPivotsLast({ rows, columns }: PivotOrder, d: Float64Array): PivotOrder {
  const isZero = (k: number): boolean => d[2 * k] === 0 && d[2 * k + 1] === 0 && (k === 0 || d[2 * k - 1] === 0);
  const steps = identityPermutation(rows.length);
  const zeros = steps.filter(isZero);
  steps.set(steps.filter((k) => !isZero(k)));
  steps.set(zeros, steps.length - zeros.length);
  return { rows: steps.map((k) => rows[k]), columns: steps.map((k) => columns[k]) };
}
