// Bounds on the multipliers, and the variables and rows that they hold at a bound.
import { extremeSlope, fixDominated } from './columns';
import { END } from './linked-matrix';
import type { Workspace } from './workspace';

/** A multiplier has a sign only if it is this share of its terms away from zero. */
const MARGIN = 1e-9;

/**
 * The bounds on y from the sides that the rows have, and from linear singleton columns with an infinite bound. Those
 * columns state their bounds in the reduced problem too, so every multiplier of that problem obeys them.
 */
function multiplierBounds(work: Workspace): [lower: Float64Array, upper: Float64Array] {
  const { A, rows, columns, xl, xu } = work;
  const [yl, yu] = [new Float64Array(rows.count), new Float64Array(rows.count)];
  for (let i = 0; i < rows.count; i++) {
    if (work.cu[i] < Infinity) yl[i] = -Infinity;
    if (work.cl[i] > -Infinity) yu[i] = Infinity;
  }
  for (let j = 0; j < columns.count && work.isOpen; j++) {
    if (columns.length[j] !== 1 || !work.isLinear(j)) continue;
    const i = columns.across[columns.first[j]];
    const a = A.value[columns.first[j]];
    const price = work.g[j] / a;
    const capsAbove = a > 0 ? xu[j] === Infinity : xl[j] === -Infinity;
    const capsBelow = a > 0 ? xl[j] === -Infinity : xu[j] === Infinity;
    const conflict = Math.max(capsAbove ? yl[i] - price : 0, capsBelow ? price - yu[i] : 0);
    if (conflict > 0) {
      if (work.isSlope(j, conflict * a)) work.unbounded(j);
      continue;
    }
    if (capsAbove) yu[i] = Math.min(yu[i], price);
    if (capsBelow) yl[i] = Math.max(yl[i], price);
  }
  return [yl, yu];
}

/** Fixes the variables, and makes equations of the rows, whose multipliers have a strict sign at every solution. */
export function analyseDual(work: Workspace): void {
  const { A, rows, columns, cl, cu } = work;
  const [yl, yu] = multiplierBounds(work);
  for (let j = 0; j < columns.count && work.isOpen; j++) {
    if (columns.length[j] === 0) continue;
    let least = extremeSlope(work, j, -1);
    let most = extremeSlope(work, j, 1);
    let size = Math.max(Math.abs(work.g[j]), work.costScale[j]);
    for (let e = columns.first[j]; e !== END && (least > -Infinity || most < Infinity); e = columns.next[e]) {
      const i = columns.across[e];
      const a = A.value[e];
      const high = a * (a > 0 ? yu[i] : yl[i]);
      const low = a * (a > 0 ? yl[i] : yu[i]);
      least -= high;
      most -= low;
      size += (high < Infinity ? Math.abs(high) : 0) + (low > -Infinity ? Math.abs(low) : 0);
    }
    if (least > MARGIN * size) fixDominated(work, j, -1, least);
    else if (most < -MARGIN * size) fixDominated(work, j, 1, most);
  }
  for (let i = 0; i < rows.count && work.isOpen; i++) {
    if (rows.isRemoved[i] || cl[i] === cu[i] || (yl[i] <= 0 && yu[i] >= 0)) continue;
    cl[i] = cu[i] = yl[i] > 0 ? cl[i] : cu[i];
    rows.touch(i);
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) columns.enqueue(rows.across[e]);
    work.count('activeRows');
  }
}
