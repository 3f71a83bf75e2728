// What a column shows by itself: fixed, unconstrained and redundant variables, and those that nothing holds back.
import { clamp } from '../vectors';
import { END } from './linked-matrix';
import { fixVariable } from './operations';
import { LONGEST_SUBSTITUTED_COLUMN, reduceShortColumn, reduceSingletonColumn } from './substitution';
import type { Workspace } from './workspace';

/** The least (`side` -1) or greatest (1) value of entry `j` of `Hx + g` within the bounds on x. */
export function extremeSlope(work: Workspace, j: number, side: number): number {
  const { ptr, row, val } = work.model.H;
  let slope = work.g[j];
  for (let k = ptr[j]; k < ptr[j + 1]; k++)
    if (val[k] !== 0 && !work.columns.isRemoved[row[k]])
      slope += val[k] * (val[k] * side > 0 ? work.xu : work.xl)[row[k]];
  return slope;
}

/** Fixes a variable at the lower (`side` -1) or upper (1) bound, towards which the objective falls by `slope` or more. */
export function fixDominated(work: Workspace, j: number, side: number, slope: number): boolean {
  const bound = side > 0 ? work.xu[j] : work.xl[j];
  if (Number.isFinite(bound)) {
    fixVariable(work, j, bound);
    work.count('dominatedColumns');
  } else if (work.isSlope(j, slope)) work.unbounded(j);
  else return false;
  return true;
}

/** Sets a variable that meets no other to the global minimizer of its own terms. */
function minimizeAlone(work: Workspace, j: number): void {
  const [g, h, lower, upper] = [work.g[j], work.curvature[j], work.xl[j], work.xu[j]];
  let best: number;
  if (h > 0) best = clamp(-g / h, lower, upper);
  else if (h < 0) best = lower === -Infinity || g + (h * (lower + upper)) / 2 > 0 ? lower : upper;
  else {
    best = g > 0 ? lower : upper;
    if (g === 0 || (!Number.isFinite(best) && !work.isSlope(j, g))) best = clamp(0, lower, upper);
  }
  if (!Number.isFinite(best)) return work.unbounded(j);
  fixVariable(work, j, best);
  work.count('unconstrainedVariables');
}

/** Removes a variable without cost that can go to infinity on one side, and the rows, which it can thereby satisfy. */
function removeWithRows(work: Workspace, j: number, side: number): void {
  const { A, rows, columns, history } = work;
  for (let e = columns.first[j]; e !== END; e = columns.next[e]) {
    const i = columns.across[e];
    const a = A.value[e];
    const bound = a * side > 0 ? work.cl[i] : work.cu[i];
    const rest = history.save(rows, i, A.value, e);
    history.steps.push(({ x }) => {
      const needed = (bound - history.dot(rest, x)) / a;
      if (side * needed > side * x[j]) x[j] = needed;
    });
    A.removeLine(rows, i);
  }
  fixVariable(work, j, clamp(0, work.xl[j], work.xu[j]));
  work.count('redundantVariables');
}

/**
 * Moves a variable as far as it goes to one side, if no row resists and the objective nowhere rises that way. This
 * rests on values and not on stationarity, so it holds for nonconvex problems too.
 */
function moveUnopposed(work: Workspace, j: number, side: number): boolean {
  const { A, columns, cl, cu } = work;
  const rise = side * extremeSlope(work, j, side);
  if (rise > 0) return false;
  for (let e = columns.first[j]; e !== END; e = columns.next[e]) {
    const i = columns.across[e];
    if (A.value[e] * side > 0 ? cu[i] < Infinity : cl[i] > -Infinity) return false;
  }
  if (work.due.dualConstraintsFreq && fixDominated(work, j, side, rise)) return true;
  const isEndless = !Number.isFinite(side > 0 ? work.xu[j] : work.xl[j]);
  if (!isEndless || !work.control.redundantXc || work.g[j] !== 0 || !work.isLinear(j)) return false;
  removeWithRows(work, j, side);
  return true;
}

/** Makes whichever transformation a column allows by itself. */
export function reduceColumn(work: Workspace, j: number): void {
  const { due } = work;
  const length = work.columns.length[j];
  if (work.xl[j] === work.xu[j]) {
    fixVariable(work, j, work.xl[j]);
    return work.count('fixedVariables');
  }
  if (length === 0 && work.couplings[j] === 0) return due.uncVariablesFreq ? minimizeAlone(work, j) : undefined;
  if (!work.mayReadColumn(j)) return;
  if (work.control.dualTransformations && (moveUnopposed(work, j, -1) || moveUnopposed(work, j, 1))) return;
  if (!work.isLinear(j) || length > LONGEST_SUBSTITUTED_COLUMN) return;
  if (length === 1 && due.singletonColumnsFreq) reduceSingletonColumn(work, j);
  else if (length > 1 && due.doubletonColumnsFreq) reduceShortColumn(work, j);
}
