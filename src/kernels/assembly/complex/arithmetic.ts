// Complex arithmetic: a scalar is one vector, real part first.

export type Scalar = v128;
export const SCALAR: usize = 16;
/** Real numbers in a scalar. */
export const PARTS: i32 = 2;

function conjugate(a: Scalar): Scalar {
  return v128.xor(a, f64x2(0, -0.0));
}
function timesI(a: Scalar): Scalar {
  return v128.xor(v128.shuffle<f64>(a, a, 1, 0), f64x2(-0.0, 0));
}

export function fromReal(value: f64): Scalar {
  return f64x2(value, 0);
}
export function realPart(a: Scalar): f64 {
  return f64x2.extract_lane(a, 0);
}
export function add(a: Scalar, b: Scalar): Scalar {
  return f64x2.add(a, b);
}
export function subtract(a: Scalar, b: Scalar): Scalar {
  return f64x2.sub(a, b);
}

export function multiply(a: Scalar, b: Scalar): Scalar {
  return f64x2.add(f64x2.mul(a, v128.shuffle<f64>(b, b, 0, 0)), f64x2.mul(timesI(a), v128.shuffle<f64>(b, b, 1, 1)));
}

/** Scaled first, so that squares stay in range. */
export function divide(a: Scalar, b: Scalar): Scalar {
  const size = f64x2.splat(magnitude(b));
  const unit = f64x2.div(b, size);
  const square = f64x2.splat(realPart(multiply(unit, conjugate(unit))));
  return f64x2.div(multiply(f64x2.div(a, size), conjugate(unit)), square);
}

/** The larger part: within a factor of 1.42 of the modulus, which is enough to compare pivots. */
export function magnitude(a: Scalar): f64 {
  return max(abs(f64x2.extract_lane(a, 0)), abs(f64x2.extract_lane(a, 1)));
}
export function isZero(a: Scalar): bool {
  return !v128.any_true(f64x2.abs(a));
}

/** The entry across the diagonal from `a`. */
export function mirror(a: Scalar, hermitian: bool): Scalar {
  return hermitian ? conjugate(a) : a;
}

/** A vector with `a` in every lane. */
export function broadcast(a: Scalar): v128 {
  return a;
}
export function multiplyLanes(a: v128, b: v128): v128 {
  return multiply(a, b);
}
export function sumLanes(a: v128): Scalar {
  return a;
}

/** Two rows, then i times them: so packed, a real tile kernel multiplies complex numbers (Van Zee's 1m method, 2020). */
export function packLeftStep(to: usize, low: v128, high: v128): void {
  v128.store(to, low);
  v128.store(to, high, 16);
  v128.store(to, timesI(low), 32);
  v128.store(to, timesI(high), 48);
}

/** The real parts of a step's four scalars come before the imaginary ones. */
export function packRightEntry(to: usize, value: Scalar): void {
  store<f64>(to, f64x2.extract_lane(value, 0));
  store<f64>(to, f64x2.extract_lane(value, 1), 32);
}
