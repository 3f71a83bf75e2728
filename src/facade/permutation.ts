import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { shown } from '../contract/suggest';
import { isArrayLike } from '../matrix/arrays';

/** A zero-based copy of the caller's pivot order, which counts from the matrix's index base. */
export function checkPermutation(given: unknown, n: number, base: number): Int32Array {
  const refuse = (problem: string): never => {
    throw new SolverError(
      Status.badPermutation,
      'bad-permutation',
      `${problem} It must give each of the ${n} rows its own position, from ${base} to ${n + base - 1}.`,
    );
  };
  if (!isArrayLike(given)) return refuse(`The permutation is ${shown(given)}.`);
  if (given.length !== n) refuse(`The permutation has length ${given.length}.`);
  const position = new Int32Array(n);
  const taken = new Uint8Array(n);
  for (let i = 0; i < n; i++) {
    if (!Number.isInteger(given[i]) || given[i] < base || given[i] >= n + base)
      refuse(`permutation[${i}] is ${shown(given[i])}.`);
    position[i] = given[i] - base;
    if (taken[position[i]]++) refuse(`The permutation holds ${given[i]} twice.`);
  }
  return position;
}
