import type { Graph } from '../graph';
import { Scratch } from '../scratch';
import { denseVertices } from './dense-rows';
import { EliminationGraph } from './elimination-graph';
import { measureExactly } from './exact-degrees';
import { deferLongLists } from './long-lists';
import { formElement, measureOutsides } from './new-element';
import { Node, vertexOf } from './node';
import { ScoreQueue } from './score-queue';
import type { Score } from './scores';
import { mergeTwins, twinTableLength } from './supervariables';
import { pruneVariables, requeueVariables } from './update-variables';

/**
 * Orders the vertices before `interior` by always eliminating one of the lowest score, with dense rows last.
 * The other vertices are a halo: they count in degrees, and are left out of the order. Degrees are bounds unless `exact`.
 */
export function orderGreedily(source: Graph, score: Score, interior = source.n, exact = false): Int32Array {
  const dense = denseVertices(source, interior);
  const order = new Int32Array(interior);
  const sparse = interior - dense.length;
  order.set(dense, sparse);
  Scratch.lend((scratch) => {
    const graph = new EliminationGraph(source, interior, dense, scratch);
    const queue = initialQueue(graph, score, scratch);
    eliminate(graph, queue, score, scratch.integers(twinTableLength(source.n)), order.subarray(0, sparse), exact);
  });
  return order;
}

function eliminate(
  graph: EliminationGraph,
  queue: ScoreQueue,
  score: Score,
  table: Int32Array,
  order: Int32Array,
  exact: boolean,
): void {
  if (exact) graph.deferred = undefined;
  for (let placed = 0; placed < order.length;) {
    const pivot = queue.pop();
    formElement(graph, queue, pivot);
    const end = deferLongLists(graph, pivot);
    measureOutsides(graph, pivot, end);
    pruneVariables(graph, pivot, end);
    mergeTwins(graph, pivot, end, table);
    if (exact) measureExactly(graph, pivot);
    requeueVariables(graph, queue, pivot, score);
    placed = listRing(graph.ring, vertexOf(pivot), order, placed);
  }
}

function initialQueue({ nodes, halo, remaining }: EliminationGraph, score: Score, scratch: Scratch): ScoreQueue {
  const queue = new ScoreQueue(nodes, score(remaining, 0, 1), scratch);
  for (let variable = 0; variable < halo; variable += Node.Stride) {
    const weight = nodes[variable + Node.Weight];
    if (weight > 0) queue.insert(variable, score(nodes[variable + Node.Degree], 0, weight));
  }
  return queue;
}

function listRing(ring: Int32Array, first: number, order: Int32Array, placed: number): number {
  let vertex = first;
  do {
    order[placed++] = vertex;
    vertex = ring[vertex];
  } while (vertex !== first);
  return placed;
}
