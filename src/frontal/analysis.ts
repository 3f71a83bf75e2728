import type { AnalysisHints, BackendContext } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import type { Threads } from '../kernels/threads';
import { matchedPairs } from '../matching/pairs';
import { needsPairs } from '../matching/weak-diagonal';
import { WeightedMatching } from '../matching/weighted';
import type { CompressedPattern } from '../matrix/types';
import { adjacencyGraph, compressedGraph } from '../ordering/adjacency';
import { inversePermutation } from '../ordering/permutation';
import { quotientGraph, ungrouped, type Grouping, type QuotientGraph } from '../ordering/quotient';
import type { AssemblyTree } from '../symbolic/assembly-tree';
import { buildAssemblyTree } from '../symbolic/build-tree';
import { forecast } from '../symbolic/forecast';
import { treeCost } from '../symbolic/tree-cost';
import { orderAutomatically, orderBy, type Ordered } from './choose-order';
import { sidesOf } from './sides';

/** The fronts for a pattern, and the name of the ordering behind them. */
export interface Analysis {
  readonly tree: AssemblyTree;
  readonly ordering: string;
  /** What else the analysis has to tell. */
  readonly report?: FactorInform;
}

/** The hints of an analysis, and the back-end's threads. Without those, it runs on one. */
export interface SparseHints extends AnalysisHints {
  readonly threads?: Threads;
}

/** The 2 x 2 pivots to keep together: on request, or where the values show that many pivots would be delayed. */
function plannedPairs(
  pattern: CompressedPattern,
  values: Float64Array | undefined,
  asked: string,
): Grouping | undefined {
  if (pattern.symmetry === 'general') return undefined;
  const pays = asked === 'auto' && values !== undefined && needsPairs(pattern, values);
  return pays || asked === 'indefinite' ? matchedPairs(new WeightedMatching(pattern).match(values)) : undefined;
}

/** Orders a pattern, plus its transpose, by the given ordering or the control's, and builds its assembly tree. */
export function analyseSparse(
  pattern: CompressedPattern,
  { permutation, values, threads }: SparseHints,
  context: BackendContext,
  asked = context.control.ordering,
): Analysis {
  const finish = (quotient: QuotientGraph, { ordering, cost }: Ordered): Analysis => {
    context.progress(0.8);
    return { tree: buildAssemblyTree(quotient, cost, context.control.nodeAmalgamation), ordering };
  };
  if (permutation) {
    const graph = adjacencyGraph(pattern);
    return finish(ungrouped(graph), { ordering: 'given', cost: forecast(graph, inversePermutation(permutation)) });
  }

  const pairs = plannedPairs(pattern, values, asked);
  if (pairs) {
    const paired = quotientGraph(adjacencyGraph(pattern), pairs);
    const analysis = finish(paired, { ...orderAutomatically(paired.graph, context, threads), ordering: 'indefinite' });
    return { ...analysis, report: { twoByTwoPivots: pattern.n - paired.graph.n } };
  }
  const quotient = asked === 'natural' ? ungrouped(adjacencyGraph(pattern)) : compressedGraph(pattern);
  return finish(
    quotient,
    asked === 'auto' || asked === 'indefinite'
      ? orderAutomatically(quotient.graph, context, threads)
      : orderBy(asked, quotient.graph, context, threads),
  );
}

/** What an analysis tells the caller. A general pattern has two triangular factors. */
export function reportAnalysis({ tree, ordering, report }: Analysis, pattern?: CompressedPattern): FactorInform {
  const { entries, flops, maxFront } = treeCost(tree);
  const sides = pattern ? sidesOf(pattern) : 1;
  return {
    ordering,
    entriesInFactors: sides * entries - (sides - 1) * tree.n,
    flopsElimination: sides * flops,
    maxFrontSize: maxFront,
    nodesAssemblyTree: tree.nodeCount,
    ...report,
  };
}
