import type { AnalysisHints, BackendContext, CompressedPattern } from 'sparsolve/backend';
import {
  adjacencyGraph,
  identityPermutation,
  inversePermutation,
  ORDERING,
  semiBandwidthOf,
  servicesOf,
  type Analysis,
} from 'sparsolve/internal';
import { bandTree } from './band-tree';
import { requireFit } from './fit';

/** The whole matrix as one block. No order saves anything, so only the caller's own is followed. */
export function analyseDense({ n }: CompressedPattern, { permutation }: AnalysisHints): Analysis {
  requireFit(n * n, `A dense matrix of order ${n}`, 'ma57');
  const order = permutation ? inversePermutation(permutation) : identityPermutation(n);
  return { tree: bandTree(order, n, n), ordering: permutation ? 'given' : 'natural' };
}

/** The band of the matrix in a bandwidth-reducing order, unless the caller asks for another. */
export function analyseBand(
  pattern: CompressedPattern,
  { permutation }: AnalysisHints,
  context: BackendContext,
): Analysis {
  const { n } = pattern;
  const asked = context.control.ordering;
  const ordering = permutation ? 'given' : asked === 'natural' || asked === 'profile' ? asked : 'band';
  if (!permutation && asked !== 'auto' && asked !== ordering)
    context.warn(`pbtr needs a narrow band, so it used the ordering 'band' and not '${asked}'.`);
  const graph = adjacencyGraph(pattern);
  const order = permutation ? inversePermutation(permutation) : servicesOf(context).service(ORDERING, ordering)(graph);
  const semiBandwidth = semiBandwidthOf(graph, order);
  // Wider blocks move the window less often, but store more zeros below the band.
  const blockSize = Math.max(4, Math.min(128, 4 * Math.ceil(semiBandwidth / 16)));
  requireFit(
    n * Math.min(n, semiBandwidth + blockSize) + semiBandwidth ** 2,
    `A band of order ${n} and semi-bandwidth ${semiBandwidth}`,
    'ma57',
  );
  return { tree: bandTree(order, semiBandwidth, blockSize), ordering, report: { semiBandwidth } };
}
