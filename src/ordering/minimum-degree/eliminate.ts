import type { Graph, OrderingRun } from '../graph';
import { Scratch } from '../scratch';
import { denseVertices } from './dense-rows';
import { EliminationGraph } from './elimination-graph';
import { measureExactly } from './exact-degrees';
import { deferLongLists } from './long-lists';
import { formElement, measureOutsides } from './new-element';
import { Node } from './node';
import { ScoreQueue } from './score-queue';
import type { Score } from './scores';
import { pruneVariables, requeueVariables } from './update-variables';

export interface GreedyOptions extends Pick<OrderingRun, 'counted'> {
  /** The vertices from this one on are a halo: they count in degrees, and are left out of the order. */
  readonly interior?: number;
  /** Whether degrees are counted, not bounded. */
  readonly exact?: boolean;
}

/** Orders a graph by always eliminating a vertex of the lowest score, with dense rows last. */
export function orderGreedily(
  source: Graph,
  score: Score,
  { interior = source.n, exact = false, counted }: GreedyOptions,
): Int32Array {
  const dense = denseVertices(source, interior);
  const order = new Int32Array(interior);
  order.set(dense, interior - dense.length);
  Scratch.lend((scratch) => {
    const graph = new EliminationGraph(source, order, dense, scratch);
    if (exact) graph.deferred = undefined;
    eliminate(graph, initialQueue(graph, score), score, exact);
    // The elements know nothing of the dense rows.
    if (dense.length === 0) counted?.(graph.columns());
  });
  return order;
}

function eliminate(graph: EliminationGraph, queue: ScoreQueue, score: Score, exact: boolean): void {
  while (graph.placed < graph.toPlace) {
    const pivot = queue.pop();
    formElement(graph, queue, pivot);
    const end = deferLongLists(graph, pivot);
    measureOutsides(graph, pivot, end);
    pruneVariables(graph, pivot, end);
    if (exact) measureExactly(graph, pivot);
    requeueVariables(graph, queue, pivot, score);
    graph.place(pivot);
  }
}

function initialQueue({ nodes, halo, recordsEnd }: EliminationGraph, score: Score): ScoreQueue {
  const queue = new ScoreQueue(nodes, recordsEnd);
  for (let variable = 0; variable < halo; variable += Node.Stride) {
    const weight = nodes[variable + Node.Weight];
    if (weight > 0) queue.insert(variable, score(nodes[variable + Node.Degree], 0, weight));
  }
  return queue;
}
