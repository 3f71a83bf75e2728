import type { AnalysisHints, BackendContext, PivotOrder } from '../contract/backend';
import { servicesOf } from '../contract/services';
import type { CompressedPattern } from '../matrix/types';
import { adjacencyGraph } from '../ordering/adjacency';
import { ORDERING } from '../ordering/kind';
import { inversePermutation } from '../ordering/permutation';

/**
 * The ordering for an outside solver: `auto` or one of its `own`, which are left to it; or else the caller's order or
 * one of ours, to be handed over.
 */
export function nativeOrder(
  pattern: CompressedPattern,
  { permutation, columnPermutation }: AnalysisHints,
  context: BackendContext,
  own: readonly string[],
): { name: string; order?: PivotOrder } {
  if (permutation) {
    const rows = inversePermutation(permutation);
    const isApart = pattern.symmetry === 'general' && columnPermutation;
    return { name: 'given', order: { rows, columns: isApart ? inversePermutation(columnPermutation) : rows } };
  }
  const { ordering } = context.control;
  const name = ordering === 'indefinite' ? 'auto' : ordering;
  if (name === 'auto' || own.includes(name)) return { name };
  const rows = servicesOf(context).service(ORDERING, name)(adjacencyGraph(pattern));
  return { name, order: { rows, columns: rows } };
}
