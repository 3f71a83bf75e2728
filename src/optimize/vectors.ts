// Small steps on values and vectors that the methods and presolve share.

/** The nearest value within the bounds; `lower` if they cross. */
export function clamp(value: number, lower: number, upper: number): number {
  return Math.max(lower, Math.min(value, upper));
}

/** A copy times 1 or -1, without negative zeros. */
export function withSign(sign: number, values: Float64Array): Float64Array {
  return values.map((value) => sign * value + 0);
}

/** Each of the first `scale.length` values times its scale. */
export function timesEach(scale: Float64Array, values: Float64Array): Float64Array {
  return scale.map((factor, k) => factor * values[k]);
}
