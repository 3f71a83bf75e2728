// Linear variables that a row can be solved for: singleton and doubleton columns, and doubleton equations.
import { isImpliedFree } from './implied-bounds';
import { END } from './linked-matrix';
import { absorbSingleton, addEquation, imposeBounds } from './operations';
import { cleanSum } from './rounding';
import { LONG_LINE, type Workspace } from './workspace';

/** No longer column can be substituted without fill, but by a doubleton equation. */
export const LONGEST_SUBSTITUTED_COLUMN = 4;

/** Whether `multiple` times row `i`, whose activity is up to date, may be added to another. */
export function isSafeMultiple(work: Workspace, i: number, multiple: number): boolean {
  const size = Math.abs(multiple);
  return size * work.control.pivotTol <= 1 && size * work.activity.largestEntry[i] <= work.largestEntry;
}

function isSafePivot(work: Workspace, pivot: number): boolean {
  const { A, columns } = work;
  const i = columns.across[pivot];
  const j = work.rows.across[pivot];
  if (!work.refresh(i)) return false;
  const spread = work.activity.largestEntry[i] / Math.abs(A.value[pivot]);
  if (spread * work.control.pivotTol > 1 || spread * Math.abs(work.g[j]) > work.largestCost) return false;
  for (let e = columns.first[j]; e !== END; e = columns.next[e])
    if (e !== pivot && !isSafeMultiple(work, i, A.value[e] / A.value[pivot])) return false;
  return true;
}

/** Removes a variable whose bounds are implied, with the pivot's row, which is an equation unless it is the only one. */
function substitute(work: Workspace, pivot: number): void {
  const { A, columns } = work;
  const i = columns.across[pivot];
  const j = work.rows.across[pivot];
  work.setBounds(j, -Infinity, Infinity);
  while (columns.length[j] > 1) {
    const e = columns.first[j] === pivot ? columns.next[pivot] : columns.first[j];
    addEquation(work, i, -A.value[e] / A.value[pivot], e);
  }
  absorbSingleton(work, pivot);
}

/** Tries to remove a linear variable that is in one constraint. */
export function reduceSingletonColumn(work: Workspace, j: number): void {
  const { columns, cl, cu } = work;
  const entry = columns.first[j];
  const i = columns.across[entry];
  const price = work.g[j] / work.A.value[entry];
  const isSlack = price === 0 || cl[i] === cu[i];
  if (work.rows.length[i] < 2 || !isSafePivot(work, entry)) return;
  if (isImpliedFree(work, j)) {
    if (!isSlack) {
      // The price is the row's multiplier, and its sign names the side that holds.
      const side = price > 0 ? cl[i] : cu[i];
      if (!Number.isFinite(side) || !work.control.dualTransformations) return;
      cl[i] = cu[i] = side;
    }
    substitute(work, entry);
    work.count('freeSingletonColumns');
  } else if (isSlack) {
    absorbSingleton(work, entry);
    work.count('slackColumns');
  }
}

/** Tries to substitute a linear variable in a few constraints by the shortest equation, if `A` gains no entries. */
export function reduceShortColumn(work: Workspace, j: number): void {
  const { rows, columns, cl, cu } = work;
  const others = columns.length[j] - 1;
  let pivot = END;
  let shortest = LONG_LINE;
  for (let e = columns.first[j]; e !== END; e = columns.next[e]) {
    const i = columns.across[e];
    const length = rows.length[i];
    if (cl[i] !== cu[i] || length >= shortest || others * (length - 1) > others + length) continue;
    if (!isSafePivot(work, e)) continue;
    pivot = e;
    shortest = length;
  }
  if (pivot === END || !isImpliedFree(work, j)) return;
  substitute(work, pivot);
  work.count('doubletonColumns');
}

function solveDoubletonFor(work: Workspace, i: number, pivot: number, kept: number): boolean {
  const { A, rows } = work;
  const j = rows.across[pivot];
  if (!work.isLinear(j) || !work.mayReadColumn(j) || !isSafePivot(work, pivot)) return false;
  const atLower = cleanSum(work.cl[i], -A.value[pivot] * work.xl[j]) / A.value[kept];
  const atUpper = cleanSum(work.cl[i], -A.value[pivot] * work.xu[j]) / A.value[kept];
  const [lower, upper] = [Math.min(atLower, atUpper), Math.max(atLower, atUpper)];
  if (!work.mayImpose(rows.across[kept], lower, upper)) return false;
  imposeBounds(work, kept, lower, upper, work.history.save(rows, i, A.value, kept));
  substitute(work, pivot);
  work.count('doubletonEquations');
  return true;
}

/** Tries to solve an equation in two variables for one, whose bounds pass to the other. */
export function reduceDoubletonEquation(work: Workspace, i: number): void {
  const { rows, columns } = work;
  const first = rows.first[i];
  const second = rows.next[first];
  // Moving the shorter column keeps a chain of such equations near to linear in time.
  const excess = columns.length[rows.across[first]] - columns.length[rows.across[second]];
  const isFirstBetter = excess === 0 ? Math.abs(work.A.value[first]) >= Math.abs(work.A.value[second]) : excess < 0;
  const [better, worse] = isFirstBetter ? [first, second] : [second, first];
  if (!solveDoubletonFor(work, i, better, worse)) solveDoubletonFor(work, i, worse, better);
}
