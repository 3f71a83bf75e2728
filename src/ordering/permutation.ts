import type { int } from '../portable/types';

/** The numbers from 0 up to n. */
export function identityPermutation(n: int): Int32Array {
  const permutation = new Int32Array(n);
  for (let k = 0; k < n; k++) permutation[k] = k;
  return permutation;
}

/** Turns an order into positions, or positions into an order. */
export function inversePermutation(
  permutation: Int32Array,
  inverse: Int32Array = new Int32Array(permutation.length),
): Int32Array {
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
  return inverse;
}
