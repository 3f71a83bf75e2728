import type { Graph } from '../graph';
import { denseVertices } from './dense-rows';
import { EliminationGraph, Node, vertexOf } from './elimination-graph';
import { formElement, measureOutsides } from './new-element';
import { ScoreQueue } from './score-queue';
import type { Score } from './scores';
import { mergeTwins, twinTable } from './supervariables';
import { pruneVariables, requeueVariables } from './update-variables';

/**
 * Orders the vertices before `interior` by always eliminating one of the lowest score, with dense rows last.
 * The other vertices are a halo: they count in degrees, and are left out of the order.
 */
export function orderGreedily(source: Graph, score: Score, interior = source.n): Int32Array {
  const dense = denseVertices(source, interior);
  const graph = new EliminationGraph(source, interior, dense);
  const queue = initialQueue(graph, score);
  const table = twinTable(source.n);
  const order = new Int32Array(interior);
  const sparse = interior - dense.length;
  for (let placed = 0; placed < sparse;) {
    const pivot = queue.pop();
    formElement(graph, queue, pivot);
    measureOutsides(graph, pivot);
    pruneVariables(graph, pivot);
    mergeTwins(graph, pivot, table);
    requeueVariables(graph, queue, pivot, score);
    placed = listRing(graph.ring, vertexOf(pivot), order, placed);
  }
  order.set(dense, sparse);
  return order;
}

function initialQueue({ nodes, halo, remaining }: EliminationGraph, score: Score): ScoreQueue {
  const queue = new ScoreQueue(nodes, score(remaining, 0, 1));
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
