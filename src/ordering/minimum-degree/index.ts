import { compiled } from '../../portable/compiled';
import type { int } from '../../portable/types';
import type { Columns, Graph, Ordering, OrderingRun } from '../graph';
import { withScratch } from '../scratch';
import { countedColumns } from './columns';
import { orderGreedily } from './eliminate';
import { Rule } from './scores';

/** Approximate minimum degree (Amestoy, Davis and Duff, 1996). */
export const approximateMinimumDegree: Ordering = (graph, run) => orderByRule(Rule.Degree, graph, run);

/** Minimum degree with exact external degrees (George and Liu, 1989). */
export const exactMinimumDegree: Ordering = (graph, run) => orderByRule(Rule.ExactDegree, graph, run);

/** Approximate minimum mean fill (Rothberg and Eisenstat, 1998): on most matrices, less work than minimum degree. */
export const approximateMinimumFill: Ordering = (graph, run) => orderByRule(Rule.MeanFill, graph, run);

interface CountedOrder {
  readonly order: Int32Array;
  readonly columns?: Columns;
}

function orderByRule(rule: Rule, graph: Graph, run?: OrderingRun): Int32Array {
  const { order, columns } = withScratch(() => passes.orderAndCount(graph, rule));
  if (columns) run?.counted?.(columns);
  return order;
}

const passes = /* @__PURE__ */ compiled({ orderAndCount });

function orderAndCount(graph: Graph, rule: int): CountedOrder {
  const order = new Int32Array(graph.n);
  const eliminated = orderGreedily(graph, rule, order);
  // The elements know nothing of the dense rows.
  return { order, columns: eliminated.placement.count === graph.n ? countedColumns(eliminated) : undefined };
}
