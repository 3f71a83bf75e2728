import { exponentOf, twoToThe } from '../portable/arithmetic';
import type { int } from '../portable/types';

/** Scales stay within 2 to the plus or minus this, so that the product of two is finite. */
const LIMIT = 511;

/** 2 to a whole power, within the limits of a scale. Scaling by it loses no bit. */
export function powerOfTwo(exponent: int): number {
  return twoToThe(Math.max(-LIMIT, Math.min(LIMIT, exponent)));
}

/** The power f of two that brings `norm * f * f` into [1/2, 2), as its exponent. */
export function balancingExponent(norm: number): int {
  return -((exponentOf(norm) + 1) >> 1);
}
