import type { Determinant } from '../contract/backend';
import { permutationSign } from '../frontal/determinant';
import type { LuFactors } from './factors';

/** The entries stored, those above the blocks included and those of dense tails left out but for their diagonal. */
export function countEntries({ pivot, lowerIndex, upperIndex }: LuFactors): number {
  return pivot.length + lowerIndex.length + upperIndex.length;
}

/** The determinant of a square matrix of full rank, but for the factor that its dense tails give. */
export function determinantOfFactors({ pivot, rowOrder, columnOrder }: LuFactors): Determinant {
  let sign = permutationSign(rowOrder) * permutationSign(columnOrder);
  let logAbs = 0;
  for (let k = 0; k < pivot.length; k++) {
    if (pivot[k] < 0) sign = -sign;
    logAbs += Math.log(Math.abs(pivot[k]));
  }
  return { sign, logAbs };
}
