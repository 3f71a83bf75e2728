import type { CommonControl } from '../contract/control';
import { STRICT_THRESHOLD } from './rank-doubt';

/** Where a tolerance of zero starts to rise from. */
const LEAST_THRESHOLD = 1e-8;

/** The next step towards more accurate factors, or `undefined` if there is none. */
export function stricterControl({
  scaling,
  staticPivotTolerance,
  minimumPivotTolerance,
  pivotControl,
  relativePivotTolerance,
}: CommonControl): Partial<CommonControl> | undefined {
  if (scaling === 'none') return { scaling: 'auto' };
  if (pivotControl !== 'threshold') return undefined;
  if (staticPivotTolerance > 0 || minimumPivotTolerance !== undefined)
    return { staticPivotTolerance: 0, minimumPivotTolerance: undefined };
  if (relativePivotTolerance >= STRICT_THRESHOLD) return undefined;
  // The square root halves the digits that growth can cost.
  return {
    relativePivotTolerance: Math.min(STRICT_THRESHOLD, Math.sqrt(Math.max(LEAST_THRESHOLD, relativePivotTolerance))),
  };
}
