// The choice of pivots within a front (Duff and Reid, 1983).
import { breakdownError, NONE, notDefiniteError, PivotRule, zeroPivotError, type Pivoting } from 'sparsolve/internal';
import type { Front } from './front';
import { takePair, takeSingle, takeZero } from './take-pivot';

/** A root lacks a pivot only by rounding at the limits of the tests, so more relaxations than this mean a NaN. */
const RELAXATIONS = 6;
/** A falling threshold goes by tenths down to this, then straight to its least. */
const SMALLEST_THRESHOLD = 1e-8;

/** The largest entry off the diagonal in what is left of column j, apart from row `except`. */
function largestOffDiagonal(front: Front, j: number, except: number): number {
  const { values, size } = front;
  let largest = 0;
  for (let i = front.eliminated; i < j; i++) if (i !== except) largest = Math.max(largest, Math.abs(front.at(j, i)));
  for (let i = j + 1, column = front.column(j); i < size; i++) {
    const magnitude = Math.abs(values[column + i]);
    if (magnitude > largest && i !== except) largest = magnitude;
  }
  return largest;
}

/** The summed variable that is most strongly coupled to j, or NONE. */
function strongestPartner(front: Front, j: number): number {
  let partner = NONE;
  for (let i = front.eliminated, largest = 0; i < front.summed; i++) {
    const magnitude = Math.abs(front.at(i, j));
    if (i === j || !(magnitude > largest)) continue;
    largest = magnitude;
    partner = i;
  }
  return partner;
}

/** Whether the block on p and q is safely invertible, and keeps every entry of L within 1 / threshold. */
function isStablePair(front: Front, p: number, q: number, threshold: number, zeroPivot: number): boolean {
  // The diagonal entries and the determinant are divided by the coupling.
  const coupling = Math.abs(front.at(p, q));
  const first = Math.abs(front.at(p, p)) / coupling;
  const second = Math.abs(front.at(q, q)) / coupling;
  const determinant = Math.abs((front.at(p, p) / coupling) * front.at(q, q) - coupling);
  const cancels = determinant < coupling / 2;
  const hidesZeroPivot = !(determinant > (zeroPivot / 2) * Math.max(1, first, second));
  if (cancels || hidesZeroPivot) return false;
  const restOfP = largestOffDiagonal(front, p, q);
  const restOfQ = largestOffDiagonal(front, q, p);
  return threshold * Math.max(second * restOfP + restOfQ, restOfP + first * restOfQ) <= determinant;
}

/** Eliminates variable j, alone or with a partner, if that is stable. */
function tryPivot(front: Front, j: number, threshold: number, zeroPivot: number): boolean {
  const next = front.eliminated;
  const diagonal = Math.abs(front.at(j, j));
  const rest = largestOffDiagonal(front, j, NONE);
  const isZero = diagonal <= zeroPivot && rest <= zeroPivot;
  if (isZero || (diagonal > zeroPivot && diagonal >= threshold * rest)) {
    front.swap(next, j);
    if (isZero) takeZero(front);
    else takeSingle(front);
    return true;
  }
  const partner = strongestPartner(front, j);
  if (partner === NONE || !isStablePair(front, j, partner, threshold, zeroPivot)) return false;
  front.swap(next, Math.min(j, partner));
  front.swap(next + 1, Math.max(j, partner));
  takePair(front);
  return true;
}

/** Takes the next variable with this pivot in place of its own, and notes the change. */
function takeChanged(front: Front, pivot: number, perturbation: Float64Array): void {
  const k = front.eliminated;
  perturbation[front.rows[front.rowStart + k]] = pivot - front.at(k, k);
  front.values[front.column(k) + k] = pivot;
  takeSingle(front);
}

/** Sweeps the summed variables until none gives a stable pivot. The rest are delayed, which a root cannot do. */
function eliminateStable(front: Front, pivoting: Pivoting, perturbation: Float64Array): void {
  const { leastThreshold, staticPivot, staticShare } = pivoting;
  let { threshold, zeroPivot } = pivoting;
  for (let relaxed = 0; front.eliminated < front.summed;) {
    const before = front.eliminated;
    for (let j = before; j < front.summed; j = Math.max(j + 1, front.eliminated))
      tryPivot(front, j, threshold, zeroPivot);
    if (front.eliminated > before) continue;
    if (front.summed < front.size) {
      if (threshold > leastThreshold) {
        threshold = threshold < SMALLEST_THRESHOLD ? leastThreshold : Math.max(leastThreshold, threshold / 10);
        continue;
      }
      if (staticPivot === 0 || front.summed - front.eliminated <= staticShare * front.summed) return;
      for (let k = front.eliminated; k < front.summed; k++) {
        const pivot = front.at(k, k);
        takeChanged(front, (pivot < 0 ? -1 : 1) * Math.max(Math.abs(pivot), staticPivot), perturbation);
      }
      return;
    }
    if (relaxed++ === RELAXATIONS) throw breakdownError();
    threshold /= 2;
    zeroPivot *= 2;
  }
}

/** Takes the diagonal entries as they come. */
function eliminateInOrder(
  front: Front,
  { rule, zeroPivot, growthBound, leastPivot }: Pivoting,
  perturbation: Float64Array,
): void {
  for (let k = 0; k < front.summed; k++) {
    const pivot = front.at(k, k);
    if (rule === PivotRule.modified) {
      const rest = largestOffDiagonal(front, k, NONE);
      takeChanged(front, Math.max(Math.abs(pivot), leastPivot, rest * (rest / growthBound)), perturbation);
      continue;
    }
    if (rule === PivotRule.unpivoted) {
      if (!(Math.abs(pivot) > zeroPivot)) throw zeroPivotError();
    } else if (!((rule === PivotRule.negative ? -pivot : pivot) > zeroPivot)) throw notDefiniteError();
    takeSingle(front);
  }
}

/** Eliminates what the rule allows of a front. `perturbation` is by matrix row. */
export function eliminate(front: Front, pivoting: Pivoting, perturbation: Float64Array): void {
  if (pivoting.rule === PivotRule.threshold) eliminateStable(front, pivoting, perturbation);
  else eliminateInOrder(front, pivoting, perturbation);
}
