import { divide, fromReal, mirror, multiply, Scalar, subtract } from 'arithmetic';
import { scale, subtractMultiple } from './vector';

/** The determinant of [first, above; below, second] divided by `below`, which keeps it in range. */
export function reducedDeterminant(first: Scalar, below: Scalar, above: Scalar, second: Scalar): Scalar {
  return subtract(multiply(divide(first, below), second), above);
}

/**
 * Writes [u, v] times the inverse of [first, mirror(below); below, second] to two other vectors. With `below` mirrored
 * that is the inverse times [u; v].
 */
export function applyBlockInverse(
  toU: usize,
  toV: usize,
  u: usize,
  v: usize,
  bytes: usize,
  first: Scalar,
  below: Scalar,
  second: Scalar,
  hermitian: bool,
): void {
  const above = mirror(below, hermitian);
  const inverse = divide(fromReal(1), reducedDeterminant(first, below, above, second));
  scale(toU, u, multiply(divide(second, below), inverse), bytes);
  subtractMultiple(toU, toU, v, inverse, bytes);
  scale(toV, v, multiply(divide(first, below), inverse), bytes);
  subtractMultiple(toV, toV, u, multiply(divide(above, below), inverse), bytes);
}
