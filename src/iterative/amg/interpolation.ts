import { RowBuilder, type Allocator, type Rows } from '../rows';
import { Point } from './splitting';
import type { Strength } from './strength';

/**
 * Direct interpolation (Stuben, 2001): a fine point's strong coarse neighbours stand in for all its connections, and
 * entries of the diagonal's sign are added to the diagonal.
 */
export function directInterpolation(
  matrix: Rows,
  diagonal: Float64Array,
  strength: Strength,
  kind: Uint8Array,
  allocator: Allocator,
): Rows {
  const { m, ptr, col, val } = matrix;
  const coarseIndex = new Int32Array(m);
  let coarsePoints = 0;
  for (let i = 0; i < m; i++) if (kind[i] === Point.Coarse) coarseIndex[i] = coarsePoints++;
  const weights = new RowBuilder(m, coarsePoints, 4 * m, allocator);
  for (let i = 0; i < m; weights.endRow(), i++) {
    if (kind[i] === Point.Coarse) weights.add(coarseIndex[i], 1);
    if (kind[i] !== Point.Fine) continue;
    const sign = -Math.sign(diagonal[i]);
    const least = strength.threshold[i];
    const first = weights.size;
    let lumped = 0,
      connected = 0,
      used = 0;
    for (let k = ptr[i], end = ptr[i + 1]; k < end; k++) {
      const pull = sign * val[k];
      const other = kind[col[k]];
      if (pull < 0) lumped -= pull;
      else if (other !== Point.Isolated) connected += pull;
      if (pull < least || other !== Point.Coarse) continue;
      used += pull;
      weights.add(coarseIndex[col[k]], pull);
    }
    const factor = connected / used / lumped;
    for (let k = first; k < weights.size; k++) weights.val[k] *= factor;
  }
  return weights.finish();
}

/** Drops the weights up to `share` of their row's largest, but never that one, and keeps each row's sum. */
export function truncated({ m, n, ptr, col, val }: Rows, share: number, allocator: Allocator): Rows {
  const weights = new RowBuilder(m, n, ptr[m], allocator);
  for (let i = 0; i < m; weights.endRow(), i++) {
    const first = weights.size;
    let largest = 0,
      sum = 0,
      kept = 0;
    for (let k = ptr[i]; k < ptr[i + 1]; k++) largest = Math.max(largest, val[k]);
    for (let k = ptr[i]; k < ptr[i + 1]; k++) {
      sum += val[k];
      if (val[k] === 0 || (val[k] <= share * largest && val[k] < largest)) continue;
      kept += val[k];
      weights.add(col[k], val[k]);
    }
    for (let k = first; k < weights.size; k++) weights.val[k] *= sum / kept;
  }
  return weights.finish();
}
