import type { AnalysisHints, BackendContext } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import { servicesOf } from '../contract/services';
import type { CompressedPattern } from '../matrix/types';
import { adjacencyGraph } from '../ordering/adjacency';
import { compressGraph } from '../ordering/indistinguishable';
import { ORDERING } from '../ordering/kind';
import { inversePermutation } from '../ordering/permutation';
import { ungrouped } from '../ordering/quotient';
import type { AssemblyTree } from '../symbolic/assembly-tree';
import { buildAssemblyTree } from '../symbolic/build-tree';
import { forecast } from '../symbolic/forecast';
import { treeCost } from '../symbolic/tree-cost';

/** The fronts for a pattern, and the name of the ordering behind them. */
export interface Analysis {
  readonly tree: AssemblyTree;
  readonly ordering: string;
}

/** Orders a pattern, plus its transpose, as the controls say and builds its assembly tree. */
export function analyseSparse(
  pattern: CompressedPattern,
  { permutation }: AnalysisHints,
  context: BackendContext,
): Analysis {
  const { control } = context;
  const ordering = permutation ? 'given' : control.ordering === 'auto' ? 'amd' : control.ordering;
  const graph = adjacencyGraph(pattern);
  const quotient = ordering === 'given' || ordering === 'natural' ? ungrouped(graph) : compressGraph(graph);
  const order = permutation
    ? inversePermutation(permutation)
    : servicesOf(context).service(ORDERING, ordering)(quotient.graph);
  context.progress(0.7);
  return { tree: buildAssemblyTree(quotient, forecast(quotient.graph, order), control.nodeAmalgamation), ordering };
}

/** What an analysis tells the caller. */
export function reportAnalysis({ tree, ordering }: Analysis): FactorInform {
  const { entries, flops, maxFront } = treeCost(tree);
  return {
    ordering,
    entriesInFactors: entries,
    flopsElimination: flops,
    maxFrontSize: maxFront,
    nodesAssemblyTree: tree.nodeCount,
  };
}
