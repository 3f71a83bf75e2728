// The bounds on a variable that a row implies, given the bounds on its other variables.
import { END } from './linked-matrix';
import { imposeBounds } from './operations';
import { NOISE } from './rounding';
import type { Workspace } from './workspace';

/** An implied bound this large says nothing of use, and would spoil the scaling. */
const LARGEST_USEFUL_BOUND = 1e8;

/**
 * The lower (`side` -1) or upper (1) bound on an entry's variable, widened by its rounding error. The activity of the
 * row must be up to date.
 */
function impliedBound(work: Workspace, entry: number, side: number): number {
  const i = work.columns.across[entry];
  const j = work.rows.across[entry];
  const a = work.A.value[entry];
  const isFromUpper = a * side > 0;
  const extreme = isFromUpper ? work.activity.least : work.activity.most;
  const rest = extreme.without(i, a * (side > 0 ? work.xl[j] : work.xu[j]));
  const bound = ((isFromUpper ? work.cu[i] : work.cl[i]) - rest) / a;
  return bound + (side * Number.EPSILON * extreme.size[i]) / Math.abs(a);
}

/** Whether the rows keep a variable within its bounds. */
export function isImpliedFree(work: Workspace, j: number): boolean {
  const { columns } = work;
  const lower = work.xl[j] - NOISE * Math.max(1, Math.abs(work.xl[j]));
  const upper = work.xu[j] + NOISE * Math.max(1, Math.abs(work.xu[j]));
  let needsLower = lower > -Infinity;
  let needsUpper = upper < Infinity;
  for (let e = columns.first[j]; e !== END && (needsLower || needsUpper); e = columns.next[e]) {
    if (!work.refresh(columns.across[e])) continue;
    if (needsLower && impliedBound(work, e, -1) >= lower) needsLower = false;
    if (needsUpper && impliedBound(work, e, 1) <= upper) needsUpper = false;
  }
  return !needsLower && !needsUpper;
}

/** The implied bound if it is worth having, and otherwise none. */
function improvedBound(work: Workspace, entry: number, side: number): number {
  const bound = impliedBound(work, entry, side);
  const j = work.rows.across[entry];
  const gain = side > 0 ? work.xu[j] - bound : bound - work.xl[j];
  const width = side > 0 ? bound - work.xl[j] : work.xu[j] - bound;
  const least = Math.max(work.control.minRelImprove, NOISE) * Math.max(1, Math.abs(bound));
  return Math.abs(bound) < LARGEST_USEFUL_BOUND && gain > least && width > least ? bound : side * Infinity;
}

/** Tightens the bounds on x by each row in turn. */
export function tightenBounds(work: Workspace): void {
  const { A, rows, activity, history } = work;
  for (let i = 0; i < rows.count && work.isOpen; i++) {
    if (rows.isRemoved[i] || !work.refresh(i)) continue;
    let saved = END;
    // Each bound is implied by those that the row began with, whose activity stays in place meanwhile.
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) {
      if (Math.abs(A.value[e]) < work.control.pivotTol * activity.largestEntry[i]) continue;
      const lower = improvedBound(work, e, -1);
      const upper = improvedBound(work, e, 1);
      if (lower === -Infinity && upper === Infinity) continue;
      if (saved === END) saved = history.save(rows, i, A.value);
      imposeBounds(work, e, lower, upper, saved);
    }
    if (saved !== END) work.count('tighteningRows');
  }
}
