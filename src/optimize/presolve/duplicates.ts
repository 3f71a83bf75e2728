// Duplicate rows and dependent variables.
import { clamp } from '../vectors';
import { fixDominated } from './columns';
import { forParallelLines } from './parallel';
import { cleanSum, NOISE } from './rounding';
import type { Workspace } from './workspace';

/** A merge multiplies errors by the ratio or its inverse, as a pivot does. */
function isSafeRatio({ control }: Workspace, ratio: number): boolean {
  return Math.abs(ratio) >= control.pivotTol && Math.abs(ratio) * control.pivotTol <= 1;
}

/** Passes the bounds of row `i` to `base`. The multiplier goes back to the row whose bound it names. */
function mergeRows(work: Workspace, i: number, base: number, ratio: number): void {
  const { cl, cu, rowScale } = work;
  if (!isSafeRatio(work, ratio)) return;
  const lower = (ratio > 0 ? cl[i] : cu[i]) / ratio;
  const upper = (ratio > 0 ? cu[i] : cl[i]) / ratio;
  const [raises, lowers] = [lower > cl[base], upper < cu[base]];
  const [newLower, newUpper] = [Math.max(lower, cl[base]), Math.min(upper, cu[base])];
  rowScale[base] = Math.max(rowScale[base], rowScale[i] / Math.abs(ratio));
  if (newLower > newUpper + NOISE * Math.max(Math.abs(newLower), rowScale[base])) {
    // A smaller conflict is left to the solver, which can weigh it against the terms of the rows.
    if (work.isViolation(base, newLower - newUpper, Math.abs(newLower))) work.infeasible(i);
    return;
  }
  if (newUpper - newLower < NOISE * Math.abs(newLower) || newLower > newUpper)
    cl[base] = cu[base] = clamp(newLower, cl[base], cu[base]);
  else [cl[base], cu[base]] = [newLower, newUpper];
  work.A.removeLine(work.rows, i);
  work.rows.touch(base);
  work.history.steps.push(({ y }) => {
    if (!(y[base] > 0 ? raises : lowers)) return;
    y[i] = y[base] / ratio;
    y[base] = 0;
  });
  work.count('duplicateRows');
}

/** Merges the rows that are multiples of each other. */
export function mergeDuplicateRows(work: Workspace): void {
  const { rows, columns, A } = work;
  forParallelLines(
    rows,
    columns,
    A.value,
    () => work.isOpen,
    (i, base, ratio) => mergeRows(work, i, base, ratio),
  );
}

/** Lets `base` stand for itself plus `ratio` times variable `j`. */
function mergeColumns(work: Workspace, j: number, base: number, ratio: number): void {
  const { xl, xu } = work;
  const [lower, upper, baseLower, baseUpper] = [xl[j], xu[j], xl[base], xu[base]];
  work.A.removeLine(work.columns, j);
  work.setBounds(
    base,
    baseLower + ratio * (ratio > 0 ? lower : upper),
    baseUpper + ratio * (ratio > 0 ? upper : lower),
  );
  work.history.steps.push(({ x, z }) => {
    // Every split within the bounds has the same complementary slackness.
    const sum = x[base];
    x[j] = clamp(clamp(0, sum - baseUpper, sum - baseLower) / ratio, lower, upper);
    x[base] = clamp(sum - ratio * x[j], baseLower, baseUpper);
    z[j] = ratio * z[base];
  });
  work.count('dependentVariables');
}

/** Fixes `j`, whose multiplier is `excess` plus `ratio` times that of `base`, if the two terms agree in sign. */
function fixDearer(work: Workspace, j: number, base: number, ratio: number, excess: number): boolean {
  const canTakeOver = excess * ratio > 0 ? work.xu[base] === Infinity : work.xl[base] === -Infinity;
  return canTakeOver && fixDominated(work, j, excess > 0 ? -1 : 1, excess);
}

/** Merges linear variables whose columns are multiples of each other, or if their costs are not, fixes the dearer. */
export function mergeDependentVariables(work: Workspace): void {
  const { rows, columns, A, g } = work;
  const isCandidate = (j: number): boolean => work.isLinear(j) && work.isOpen;
  forParallelLines(columns, rows, A.value, isCandidate, (j, base, ratio) => {
    if (!isSafeRatio(work, ratio)) return;
    const excess = cleanSum(g[j], -ratio * g[base]);
    if (excess === 0) mergeColumns(work, j, base, ratio);
    else if (work.due.dualConstraintsFreq && !fixDearer(work, j, base, ratio, excess))
      fixDearer(work, base, j, 1 / ratio, -excess / ratio);
  });
}
