import type { Columns, Graph, Ordering, OrderingRun } from '../ordering/graph';
import { withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import { columnCounts } from './column-counts';
import { eliminationTree } from './elimination-tree';
import { frontEntries, frontFlops } from './front-cost';

/** What an order will cost, and what was learnt in finding that out. */
export interface Forecast extends Columns {
  /** The entries of L with its diagonal, before amalgamation. */
  readonly entries: number;
  /** The operations of LDL^T, before amalgamation. */
  readonly flops: number;
  /** The vertex of each column. */
  readonly order: Int32Array;
}

/** Counts the fill and work of eliminating the graph in this order, in near-linear time. */
export function forecast(
  graph: Graph,
  order: Int32Array,
  columns = withScratch(() => passes.countColumns(graph, order)),
): Forecast {
  return { ...totalCost(columns.weight, columns.below), order, ...columns };
}

/** Runs an ordering, and counts its columns unless it did so itself. */
export function forecastOrdering(graph: Graph, ordering: Ordering, run?: OrderingRun): Forecast {
  let columns: Columns | undefined;
  const order = ordering(graph, { ...run, counted: (counted) => (columns = counted) });
  return forecast(graph, order, columns);
}

const passes = /* @__PURE__ */ compiled({ countColumns });

function countColumns(graph: Graph, order: Readonly<Int32Array>): Columns {
  const tree = eliminationTree(graph, order);
  return { parent: tree.parent, weight: tree.weight, below: columnCounts(tree) };
}

function totalCost(weight: Int32Array, below: Int32Array): Pick<Forecast, 'entries' | 'flops'> {
  const total = { entries: 0, flops: 0 };
  for (let column = 0; column < weight.length; column++) {
    total.entries += frontEntries(weight[column], below[column]);
    total.flops += frontFlops(weight[column], below[column]);
  }
  return total;
}
