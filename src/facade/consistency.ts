// The check holds a residual against its whole row and all of x, so an unknown in huge units can hide a contradiction.
// The error |r| / (|A| |x| + |b|) of Oettli and Prager (1964) knows no units, but an equation without a pivot also inherits
// the rounding of those that were subtracted from it. So its residual y'b, where y is its left null vector, is held
// against |y|'(|A| |x| + |b|).
import { addMultiple, probeEntry } from '../matrix/vectors';
import { equationsAt } from './equations';
import type { Factorization } from './factorization';
import type { Refined } from './refine';

/** One probe may cancel by chance in one of many equations, but hardly two. */
const PROBES = 2;

/** The greatest `|y'b| / |y|'sizes`. Probes estimate the divisors for every y at once, where each y would cost a solve. */
function contradiction(
  factors: Factorization,
  residual: Float64Array,
  sizes: Float64Array,
  unknowns: number,
  transpose: boolean,
): number {
  const work = new Float64Array(unknowns);
  const leftOver = (vector: Float64Array): Float64Array => {
    factors.applyInverse(vector, work, 1, transpose);
    return equationsAt(factors.matrix!, vector, work, transpose).residual.map(Math.abs);
  };
  const bounds = sizes.slice();
  for (let probe = 0; probe < PROBES; probe++)
    addMultiple(bounds, 1, leftOver(sizes.map((size, k) => size * probeEntry(PROBES * k + probe))));
  // What another solve removes from the residual is an error of x, and says nothing of b.
  return leftOver(residual).reduce(
    (most, left, k) => Math.max(most, Math.min(left, Math.abs(residual[k])) / bounds[k] || 0),
    0,
  );
}

/** Adds to a singular or rectangular system's outcome what the check cannot see. */
export function judgeConsistency(
  factors: Factorization,
  outcome: Refined,
  b: Float64Array,
  x: Float64Array,
  transpose: boolean,
): void {
  const { accuracy } = outcome;
  const tolerance = factors.context.control.consistencyTolerance;
  // Refinement's figures settle most cases.
  if (!(accuracy.rowwise <= tolerance) || (accuracy.omega1 <= tolerance && accuracy.omega2 === 0)) return;
  const { residual, sizes } = equationsAt(factors.matrix!, b, x, transpose);
  if (!residual.some((value, k) => Math.abs(value) > tolerance * sizes[k])) return;
  const error = contradiction(factors, residual, sizes, x.length, transpose);
  if (error <= tolerance) return;
  outcome.contradiction = error;
  // It may yet be rounding that b took from larger entries, as in a projection. Scaling can magnify that, so only a
  // gross error in the scaled system is proof.
  const scaledError = factors.scaledError(b, x, residual, transpose);
  if (scaledError > Math.sqrt(tolerance)) outcome.accuracy = { ...accuracy, rowwise: scaledError };
}
