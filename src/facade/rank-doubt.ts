// Threshold pivoting magnifies rounding, so a pivot that is zero in exact arithmetic can come out well above the zero
// level. On singular matrices of known rank, a threshold of 0.01 gave too high a rank four times in five; 0.5 never did.
import type { Backend, Factorizer } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { probeEntry } from '../matrix/vectors';

/** The threshold under which a doubtful matrix is factorized again. */
export const STRICT_THRESHOLD = 0.5;
/** Magnified rounding was seen up to 1e-7. Without a pivot below this, the rank is trusted at no cost. */
const SMALL_PIVOT = 1e-5;
/** The inverse of factors that hide a zero pivot has a norm of 1 / (epsilon * growth), for a growth of up to 1e4. */
const HUGE_INVERSE = 1e11;

/** Whether a higher pivot threshold could reveal the rank, and the caller has `given` no threshold. */
export function mayTightenPivoting(
  { capabilities }: Backend,
  { pivotControl, relativePivotTolerance, staticPivotTolerance }: CommonControl,
  given: Partial<CommonControl>,
): boolean {
  return (
    given.relativePivotTolerance === undefined &&
    staticPivotTolerance === 0 &&
    capabilities.singular &&
    pivotControl === 'threshold' &&
    relativePivotTolerance < STRICT_THRESHOLD
  );
}

/** Whether the factors may have taken rounding for a pivot. `level` is the size of the scaled matrix's rows. */
export function isRankInDoubt(
  factorizer: Factorizer,
  { m, n, field }: CompressedPattern,
  smallestPivot: number | undefined,
  level: number,
): boolean {
  if (smallestPivot === undefined || smallestPivot > SMALL_PIVOT * level) return false;
  const probe = new Float64Array(m * widthOf(field)).map((_, k) => level * probeEntry(k));
  const x = new Float64Array(n * widthOf(field));
  factorizer.solve(probe, x, { nrhs: 1, transpose: false });
  return !(x.reduce((sum, value) => sum + value * value, 0) < HUGE_INVERSE ** 2);
}
