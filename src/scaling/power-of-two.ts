/** Scales stay within 2 to the plus or minus this, so that the product of two is finite. */
const LIMIT = 511;
const POWERS = Float64Array.from({ length: 2 * LIMIT + 1 }, (_, k) => 2 ** (k - LIMIT));
const bits = new DataView(new ArrayBuffer(8));

/** The e with 2^e <= value < 2^(e + 1), for a positive value; denormals give -1023. */
export function exponentOf(value: number): number {
  bits.setFloat64(0, value, true);
  return (bits.getUint16(6, true) >> 4) - 1023;
}

/** 2 to a whole power, within the limits of a scale. Scaling by it loses no bit. */
export function powerOfTwo(exponent: number): number {
  return POWERS[Math.max(-LIMIT, Math.min(LIMIT, exponent)) + LIMIT];
}

/** The power f of two that brings `norm * f * f` into [1/2, 2), as its exponent. */
export function balancingExponent(norm: number): number {
  return -((exponentOf(norm) + 1) >> 1);
}
