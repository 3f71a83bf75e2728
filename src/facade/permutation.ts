import type { AnalysisHints, Backend, BackendContext } from '../contract/backend';
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { shown } from '../contract/suggest';
import { isArrayLike } from '../matrix/arrays';
import type { Shape } from '../matrix/shape';
import type { CompressedPattern } from '../matrix/types';
import type { AnalyseOptions } from './types';

/** The caller's pivot order, or one that another back-end found by the ordering named. */
export type GivenOrder = Required<Pick<AnalysisHints, 'permutation' | 'columnPermutation'>> &
  Pick<AnalysisHints, 'ordering'>;

/** The keys of `AnalyseOptions`. */
export const ANALYSE_KEYS = ['permutation', 'columnPermutation'];

/** A zero-based copy of the caller's pivot order, which counts from the matrix's index base. */
function checkPermutation(given: unknown, name: string, n: number, base: number): Int32Array {
  const refuse = (problem: string): never => {
    throw new SolverError(
      Status.badPermutation,
      'bad-permutation',
      `${problem} It must give each of ${n} indices its own position, from ${base} to ${n + base - 1}.`,
    );
  };
  if (!isArrayLike(given)) return refuse(`The ${name} is ${shown(given)}.`);
  if (given.length !== n) refuse(`The ${name} has length ${given.length}.`);
  const position = new Int32Array(n);
  const taken = new Uint8Array(n);
  for (let i = 0; i < n; i++) {
    if (!Number.isInteger(given[i]) || given[i] < base || given[i] >= n + base)
      refuse(`${name}[${i}] is ${shown(given[i])}.`);
    position[i] = given[i] - base;
    if (taken[position[i]]++) refuse(`The ${name} holds ${given[i]} twice.`);
  }
  return position;
}

/** The order that an analysis was given, if any. */
export function checkOrder(options: AnalyseOptions, { m, n, indexBase }: Shape): GivenOrder | undefined {
  if (options.permutation === undefined && options.columnPermutation === undefined) return undefined;
  const permutation = checkPermutation(options.permutation, 'permutation', m, indexBase);
  if (options.columnPermutation === undefined && m === n) return { permutation, columnPermutation: permutation };
  return {
    permutation,
    columnPermutation: checkPermutation(options.columnPermutation, 'columnPermutation', n, indexBase),
  };
}

/** The order, if this back-end takes one. Whatever it will not follow brings a warning. */
export function orderTaken(
  order: GivenOrder,
  { name, capabilities }: Backend,
  { symmetry }: CompressedPattern,
  context: Pick<BackendContext, 'warn'>,
): GivenOrder | undefined {
  if (!capabilities.permutation) {
    context.warn(`${name} chooses its own pivot order, and did not use the permutation.`);
    return undefined;
  }
  if (symmetry !== 'general' && order.columnPermutation.some((place, j) => place !== order.permutation[j]))
    context.warn(`${name} orders rows and columns alike, and did not use the columnPermutation.`);
  return order;
}
