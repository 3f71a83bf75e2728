// The elementary steps that the transformations are made of, each with its undoing.
import { clamp } from '../vectors';
import { END } from './linked-matrix';
import { cleanSum } from './rounding';
import type { Workspace } from './workspace';

/** Removes a variable at a value. Its multiplier is what stationarity leaves. */
export function fixVariable(work: Workspace, j: number, value: number): void {
  const { A, columns, history, curvature } = work;
  const { H } = work.model;
  const slope = work.g[j] + curvature[j] * value;
  work.f += (work.g[j] + (curvature[j] * value) / 2) * value;
  const column = history.save(columns, j, A.value);
  if (value !== 0)
    for (let e = columns.first[j]; e !== END; e = columns.next[e])
      work.shiftRow(columns.across[e], -A.value[e] * value);
  A.removeLine(columns, j);
  const products = history.open();
  for (let k = H.ptr[j]; k < H.ptr[j + 1]; k++) {
    const other = H.row[k];
    if (columns.isRemoved[other] || H.val[k] === 0) continue;
    history.append(products, other, H.val[k]);
    work.couplings[other]--;
    work.shiftCost(other, H.val[k] * value);
  }
  history.steps.push(({ x, y, z }) => {
    x[j] = value;
    z[j] = slope + history.dot(products, x) - history.dot(column, y);
  });
}

/**
 * Gives the variable of an entry those of two bounds, implied by the entry's row, that are tighter than its own. The
 * multiplier of such a bound belongs to the row, and moving it there leaves the complementary slackness as it is.
 * `savedRow` holds the row's entries, with or without this one.
 */
export function imposeBounds(work: Workspace, entry: number, lower: number, upper: number, savedRow: number): void {
  const { history, xl, xu } = work;
  const i = work.columns.across[entry];
  const j = work.rows.across[entry];
  const a = work.A.value[entry];
  const raises = lower > xl[j];
  const lowers = upper < xu[j];
  if (!raises && !lowers) return;
  const newLower = clamp(lower, xl[j], xu[j]);
  work.setBounds(j, newLower, clamp(upper, newLower, xu[j]));
  history.steps.push((point) => {
    const multiplier = point.z[j];
    if (multiplier === 0 || !(multiplier > 0 ? raises : lowers)) return;
    history.shiftMultiplier(point, i, savedRow, multiplier / a);
    point.z[j] = 0;
  });
}

/** Adds to row `target` the multiple of equation `i` that cancels its entry `cancelled`. */
export function addEquation(work: Workspace, i: number, multiple: number, cancelled: number): void {
  const { A, rows, columns } = work;
  const target = columns.across[cancelled];
  const pivotColumn = rows.across[cancelled];
  A.remove(cancelled);
  for (let e = rows.first[i]; e !== END; e = rows.next[e]) {
    const j = rows.across[e];
    if (j === pivotColumn) continue;
    const at = A.find(target, j);
    const sum = cleanSum(at === END ? 0 : A.value[at], multiple * A.value[e]);
    if (at === END) {
      if (sum !== 0) A.add(target, j, sum);
    } else if (sum === 0) A.remove(at);
    else A.value[at] = sum;
    columns.touch(j);
  }
  work.shiftRow(target, multiple * work.cl[i]);
  work.rowScale[target] = Math.max(work.rowScale[target], Math.abs(multiple) * work.rowScale[i]);
  work.history.steps.push(({ y }) => {
    y[i] += multiple * y[target];
  });
}

/**
 * Absorbs a linear variable, which has this entry alone, in the bounds of its row. If it has a cost, the row must be an
 * equation, which passes that cost to its other variables. A row that is left without bounds goes.
 */
export function absorbSingleton(work: Workspace, entry: number): void {
  const { A, rows, columns, history, cl, cu } = work;
  const i = columns.across[entry];
  const j = rows.across[entry];
  const a = A.value[entry];
  const price = work.g[j] / a;
  const [lower, upper, rowLower, rowUpper] = [work.xl[j], work.xu[j], cl[i], cu[i]];
  A.removeLine(columns, j);
  const rest = history.save(rows, i, A.value);
  if (price !== 0) {
    work.f += price * rowLower;
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) work.shiftCost(rows.across[e], -price * A.value[e]);
  }
  cl[i] = cleanSum(rowLower, -a * (a > 0 ? upper : lower));
  cu[i] = cleanSum(rowUpper, -a * (a > 0 ? lower : upper));
  if (cl[i] === -Infinity && cu[i] === Infinity) A.removeLine(rows, i);
  history.steps.push(({ x, y, z }) => {
    // Every value that meets the row has the same complementary slackness, so take the smallest.
    const sum = history.dot(rest, x);
    x[j] = clamp(clamp(0, rowLower - sum, rowUpper - sum) / a, lower, upper);
    z[j] = -a * y[i];
    y[i] += price;
  });
}
