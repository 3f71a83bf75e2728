// What the range of a row's values shows: empty, singleton, redundant, forcing and infeasible rows.
import { END } from './linked-matrix';
import { fixVariable, imposeBounds } from './operations';
import { NOISE } from './rounding';
import { reduceDoubletonEquation } from './substitution';
import type { Workspace } from './workspace';

/** Removes a row that only just reaches its lower (`sign` 1) or upper (-1) bound, and fixes its variables. */
function force(work: Workspace, i: number, sign: number): void {
  const { A, rows, history, xl, xu } = work;
  const { index, value } = history;
  const saved = history.save(rows, i, A.value);
  const last = saved + index[saved];
  history.steps.push((point) => {
    // The smallest multiplier that gives those of all the variables their proper signs.
    let size = 0;
    for (let k = last; k > saved; k--) size = Math.max(size, (sign * point.z[index[k]]) / value[k]);
    if (size > 0) history.shiftMultiplier(point, i, saved, sign * size);
    for (let k = last; k > saved; k--) if (sign * value[k] * point.z[index[k]] > 0) point.z[index[k]] = 0;
  });
  A.removeLine(rows, i);
  for (let k = last; k > saved; k--) fixVariable(work, index[k], (sign * value[k] > 0 ? xu : xl)[index[k]]);
}

function turnIntoBounds(work: Workspace, i: number): void {
  const { A, rows, cl, cu } = work;
  const entry = rows.first[i];
  const a = A.value[entry];
  const lower = (a > 0 ? cl[i] : cu[i]) / a;
  const upper = (a > 0 ? cu[i] : cl[i]) / a;
  if (!work.mayImpose(rows.across[entry], lower, upper)) return;
  imposeBounds(work, entry, lower, upper, work.history.open());
  A.removeLine(rows, i);
  work.count('singletonRows');
}

/** Drops a side that cannot be violated, which may free the row's variables to move that way. */
function dropSide(work: Workspace, i: number, isLower: boolean): void {
  const { rows } = work;
  if (isLower) work.cl[i] = -Infinity;
  else work.cu[i] = Infinity;
  for (let e = rows.first[i]; e !== END; e = rows.next[e]) work.columns.enqueue(rows.across[e]);
  work.count('redundantSides');
}

/** Makes whichever transformation a row allows by itself. */
export function reduceRow(work: Workspace, i: number): void {
  const { A, rows, cl, cu } = work;
  const { least, most } = work.activity;
  const length = rows.length[i];
  const isFree = cl[i] === -Infinity && cu[i] === Infinity;
  if ((length > 1 && !isFree && !work.due.primalConstraintsFreq) || !work.refresh(i)) return;
  const low = least.of(i);
  const high = most.of(i);
  const lowNoise = NOISE * least.size[i];
  const highNoise = NOISE * most.size[i];
  if (work.isViolation(i, low - cu[i], least.size[i]) || work.isViolation(i, cl[i] - high, most.size[i]))
    return work.infeasible(i);
  const meetsLower = low >= cl[i] - lowNoise;
  const meetsUpper = high <= cu[i] + highNoise;
  if (length === 0 || (meetsLower && meetsUpper)) {
    A.removeLine(rows, i);
    work.count(length === 0 ? 'emptyRows' : 'redundantRows');
  } else if (low >= cu[i] - lowNoise || high <= cl[i] + highNoise) {
    force(work, i, low >= cu[i] - lowNoise ? -1 : 1);
    work.count('forcingRows');
  } else if (length === 1) {
    turnIntoBounds(work, i);
  } else if (cl[i] === cu[i]) {
    if (length === 2) reduceDoubletonEquation(work, i);
  } else if (meetsLower && cl[i] > -Infinity) dropSide(work, i, true);
  else if (meetsUpper && cu[i] < Infinity) dropSide(work, i, false);
}
