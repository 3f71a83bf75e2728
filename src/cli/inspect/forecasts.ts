// The fill and work that each ordering would bring.
import { messageOf } from '../../contract/error';
import type { CompressedPattern } from '../../matrix/types';
import { NONE, type Graph } from '../../ordering/graph';
import { identityPermutation } from '../../ordering/permutation';
import { withScratch } from '../../ordering/scratch';
import { eliminationTree } from '../../symbolic/elimination-tree';
import { runJob } from '../jobs/parent';
import type { Ending } from '../jobs/protocol';
import type { ProgressBar } from '../progress';
import { PATTERN_ORDERINGS, tryOrdering, type Tried } from './ordering';

/** Up to this many vertices and ends of edges, an ordering is over in about the time that a process takes to start. */
const SMALL_GRAPH = 100_000;

/** The lower triangle of `[I A; A^T 0]` but for its diagonal. Unlike `A^T A`, it is as sparse as A. */
export function augmented({ m, n, ptr, row, field }: CompressedPattern): CompressedPattern {
  const starts = new Int32Array(m + n + 1).fill(row.length);
  starts.set(ptr);
  return { m: m + n, n: m + n, symmetry: 'symmetric', field, ptr: starts, row: row.map((i) => n + i) };
}

/** The number of connected parts: each has one root in an elimination tree. */
export function countComponents(graph: Graph): number {
  const parent = withScratch(() => eliminationTree(graph, identityPermutation(graph.n)).parent);
  return parent.filter((above) => above === NONE).length;
}

function tryHere(ordering: string, graph: Graph): Ending<Tried> {
  try {
    return { outcome: 'done', output: tryOrdering({ ordering, graph }, () => {}) };
  } catch (error) {
    return { outcome: 'failed', reason: messageOf(error) };
  }
}

/** Tries each ordering in turn; on a large graph, for no longer than `seconds`. */
export async function tryOrderings(
  graph: Graph,
  seconds: number,
  bar: ProgressBar,
): Promise<Map<string, Ending<Tried>>> {
  const names = Object.keys(PATTERN_ORDERINGS);
  const endings = new Map<string, Ending<Tried>>();
  for (const [turn, ordering] of names.entries()) {
    const show = (part: number): void =>
      bar.show(`order by ${ordering} (${turn + 1} of ${names.length})`, (turn + part) / names.length);
    show(0);
    const options = { seconds, onProgress: (_: string, part: number) => show(part), onInterrupt: () => bar.clear() };
    const isSmall = graph.n + graph.adjacent.length <= SMALL_GRAPH;
    endings.set(ordering, isSmall ? tryHere(ordering, graph) : await runJob('ordering', { ordering, graph }, options));
  }
  return endings;
}
