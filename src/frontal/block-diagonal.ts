import type { Determinant } from '../contract/backend';
import type { FactorInform } from '../contract/inform';

// D holds two values for each pivot: the diagonal entry, and the one below it, which is zero unless the pivot opens a
// 2 x 2 block.

/** A 2 x 2 block's determinant over the size of its off-diagonal entry, which keeps it in range. */
function reducedDeterminant(d: Float64Array, at: number): number {
  const coupling = Math.abs(d[at + 1]);
  return (d[at] / coupling) * d[at + 2] - coupling;
}

/** The rank and inertia of a real D, which by Sylvester's law are the matrix's. */
export function countPivots(
  d: Float64Array,
): Required<Pick<FactorInform, 'rank' | 'negativeEigenvalues' | 'twoByTwoPivots'>> {
  let rank = 0;
  let negativeEigenvalues = 0;
  let twoByTwoPivots = 0;
  for (let at = 0; at < d.length; at += 2) {
    if (d[at + 1] === 0) {
      if (d[at] !== 0) rank++;
      if (d[at] < 0) negativeEigenvalues++;
      continue;
    }
    rank += 2;
    twoByTwoPivots++;
    negativeEigenvalues += reducedDeterminant(d, at) < 0 ? 1 : d[at] < 0 ? 2 : 0;
    at += 2;
  }
  return { rank, negativeEigenvalues, twoByTwoPivots };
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
