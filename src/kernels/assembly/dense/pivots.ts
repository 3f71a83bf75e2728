// A block diagonal matrix D is two scalars for each pivot: the diagonal entry, and the one below it, which is zero
// unless the pivot opens a 2 x 2 block.
import { add, isZero, mirror, multiply, Scalar, SCALAR } from 'arithmetic';

export const PIVOT_BYTES: usize = 2 * SCALAR;

export function diagonalOf(pivots: usize, k: i32): Scalar {
  return load<Scalar>(pivots + <usize>k * PIVOT_BYTES);
}
export function couplingOf(pivots: usize, k: i32): Scalar {
  return load<Scalar>(pivots + <usize>k * PIVOT_BYTES, SCALAR);
}
export function opensBlock(pivots: usize, k: i32): bool {
  return !isZero(couplingOf(pivots, k));
}
export function closesBlock(pivots: usize, k: i32): bool {
  return k > 0 && opensBlock(pivots, k - 1);
}

export function setPivot(pivots: usize, k: i32, diagonal: Scalar, coupling: Scalar): void {
  store<Scalar>(pivots + <usize>k * PIVOT_BYTES, diagonal);
  store<Scalar>(pivots + <usize>k * PIVOT_BYTES, coupling, SCALAR);
}

/** An entry in column k of L D, mirrored, given the address of that entry of L and the stride between columns. */
export function weightedEntry(entry: usize, stride: usize, pivots: usize, k: i32, hermitian: bool): Scalar {
  let value = multiply(load<Scalar>(entry), diagonalOf(pivots, k));
  if (opensBlock(pivots, k)) value = add(value, multiply(load<Scalar>(entry + stride), couplingOf(pivots, k)));
  else if (closesBlock(pivots, k)) {
    value = add(value, multiply(load<Scalar>(entry - stride), mirror(couplingOf(pivots, k - 1), hermitian)));
  }
  return mirror(value, hermitian);
}
