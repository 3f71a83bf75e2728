import type { Graph } from '../ordering/graph';
import { columnCounts } from './column-counts';
import { eliminationTree } from './elimination-tree';
import { frontEntries, frontFlops } from './front-cost';

/** What an order will cost, and what was learnt in finding that out. Columns are places in the order. */
export interface Forecast {
  /** The entries of L with its diagonal, before amalgamation. */
  readonly entries: number;
  /** The operations of LDL^T, before amalgamation. */
  readonly flops: number;
  /** The vertex of each column. */
  readonly order: Int32Array;
  /** The elimination tree. */
  readonly parent: Int32Array;
  /** The matrix rows that each column stands for. */
  readonly weight: Int32Array;
  /** The rows of L below those. */
  readonly below: Int32Array;
}

/** Counts the fill and work of eliminating the graph in this order, in near-linear time. */
export function forecast(graph: Graph, order: Int32Array): Forecast {
  const tree = eliminationTree(graph, order);
  const { parent, weight } = tree;
  const below = columnCounts(tree);
  let entries = 0;
  let flops = 0;
  for (let column = 0; column < graph.n; column++) {
    entries += frontEntries(weight[column], below[column]);
    flops += frontFlops(weight[column], below[column]);
  }
  return { entries, flops, order, parent, weight, below };
}
