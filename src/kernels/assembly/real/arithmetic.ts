// Real arithmetic. Every kernel is written on `Scalar`, and compiled once for each folder that defines it.

export type Scalar = f64;
export const SCALAR: usize = 8;
/** Real numbers in a scalar. */
export const PARTS: i32 = 1;

export function fromReal(value: f64): Scalar {
  return value;
}
export function realPart(a: Scalar): f64 {
  return a;
}
export function add(a: Scalar, b: Scalar): Scalar {
  return a + b;
}
export function subtract(a: Scalar, b: Scalar): Scalar {
  return a - b;
}
export function multiply(a: Scalar, b: Scalar): Scalar {
  return a * b;
}
export function divide(a: Scalar, b: Scalar): Scalar {
  return a / b;
}
export function magnitude(a: Scalar): f64 {
  return abs(a);
}
export function isZero(a: Scalar): bool {
  return a == 0;
}

/** The entry across the diagonal from `a`. */
export function mirror(a: Scalar, _hermitian: bool): Scalar {
  return a;
}

/** A vector with `a` in every lane. */
export function broadcast(a: Scalar): v128 {
  return f64x2.splat(a);
}
export function multiplyLanes(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
export function sumLanes(a: v128): Scalar {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** Writes one step of a tile's left operand: four rows. */
export function packLeftStep(to: usize, low: v128, high: v128): void {
  v128.store(to, low);
  v128.store(to, high, 16);
}

/** Writes one of the four scalars in a step of a tile's right operand. */
export function packRightEntry(to: usize, value: Scalar): void {
  store<f64>(to, value);
}
