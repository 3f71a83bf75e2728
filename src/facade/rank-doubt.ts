// Threshold pivoting magnifies rounding, so a pivot that is zero in exact arithmetic can come out well above the zero
// level. On singular matrices of known rank, a threshold of 0.01 gave too high a rank four times in five, and 0.5 seldom.
import type { Factorizer, FactorizeHints } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import type { FactorInform } from '../contract/inform';
import type { RevealsRank } from '../contract/services';
import { widthOf, type CompressedMatrix } from '../matrix/types';
import { norm, probeEntry } from '../matrix/vectors';
import { isFalsePivot } from './false-pivot';

/** The threshold under which a doubtful matrix is factorized again. */
export const STRICT_THRESHOLD = 0.5;
/** Below this threshold, growth can spoil a true pivot too. */
const SOUND_THRESHOLD = 0.01;
/** Magnified rounding was seen up to 1e-7. Without a pivot below this, the rank is trusted at no cost. */
const SMALL_PIVOT = 1e-5;
/** The zero level is not raised for a pivot above this, since true pivots below the level would go with it. */
const TINY_PIVOT = 1e-9;
/** The inverse of factors that hide a zero pivot has a norm of 1 / (epsilon * growth), for a growth of up to 1e4. */
const HUGE_INVERSE = 1e11;
/** Each costs a factorization. */
const MOST_RAISES = 4;

/** A scaled matrix that has just been factorized. */
export interface Attempt {
  readonly factorizer: Factorizer & Partial<RevealsRank>;
  readonly scaled: CompressedMatrix;
  readonly hints: FactorizeHints;
  /** The size of the scaled matrix's rows. */
  readonly level: number;
}

/** A vector that the factors take nearly to zero, if a probing solve finds one. */
function nearNullVector({ factorizer, scaled: { m, n, field }, level }: Attempt): Float64Array | undefined {
  const probe = new Float64Array(m * widthOf(field)).map((_, k) => level * probeEntry(k));
  const x = new Float64Array(n * widthOf(field));
  factorizer.solve(probe, x, { nrhs: 1, transpose: false });
  return norm(x) < HUGE_INVERSE ? undefined : x;
}

/**
 * Factorizes again while the factors may have taken rounding for a pivot: with strict pivoting, if there is a way to
 * `tighten` it, and then with a higher zero level. Gives the facts of the last factors.
 */
export function settleRank(
  attempt: Attempt,
  facts: FactorInform,
  control: CommonControl,
  tighten?: () => void,
): FactorInform {
  const { factorizer, scaled, level } = attempt;
  let { hints } = attempt;
  let threshold = control.relativePivotTolerance;
  if (control.pivotControl !== 'threshold' || control.staticPivotTolerance > 0) return facts;
  if (tighten && threshold < STRICT_THRESHOLD && facts.smallestPivot! <= SMALL_PIVOT * level) {
    if (!nearNullVector(attempt)) return facts;
    tighten();
    threshold = STRICT_THRESHOLD;
    facts = factorizer.factorize(scaled, (hints = { ...hints, revealRank: true }));
  }
  if (control.zeroPivotTolerance !== 'auto' || threshold < SOUND_THRESHOLD || scaled.unassembled) return facts;
  for (let raises = 0; raises < MOST_RAISES && !facts.altered; raises++) {
    const pivot = Math.max(hints.zeroPivot, facts.smallestPivot ?? factorizer.smallestPivot?.() ?? Infinity);
    const vector = pivot < TINY_PIVOT * level && nearNullVector(attempt);
    if (!vector || !isFalsePivot(factorizer, scaled, vector)) break;
    // The level applies to a whole column, which may be larger than its pivot.
    facts = factorizer.factorize(scaled, (hints = { ...hints, zeroPivot: 4 * pivot }));
  }
  return facts;
}
