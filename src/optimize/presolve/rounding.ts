// What presolve takes for rounding error.

/** Numbers that agree to this share of their size are equal. */
export const NOISE = 1e-13;

/** `a + b`, or zero where only rounding is left of it. `a` may be infinite. */
export function cleanSum(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < NOISE * Math.abs(b) ? 0 : sum;
}
