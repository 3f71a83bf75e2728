import type { Graph } from '../graph';
import { denseVertices } from './dense-rows';
import { EliminationGraph } from './elimination-graph';
import { measureExactly } from './exact-degrees';
import { deferLongLists } from './long-lists';
import { formElement, measureOutsides } from './new-element';
import { Node, vertexOf } from './node';
import { ScoreQueue } from './score-queue';
import { Rule, scoreOf } from './scores';
import { pruneVariables, requeueVariables } from './update-variables';

/**
 * Fills in `order` by always eliminating a vertex of the lowest score, with dense rows last. The vertices that it has no
 * room for are a halo, which counts in degrees. Gives what is left of the graph, in scratch memory.
 */
export function orderGreedily(source: Graph, rule: Rule, order: Int32Array): EliminationGraph {
  const dense = denseVertices(source, order.length);
  const sparse = order.length - dense.length;
  order.set(dense, sparse);
  const graph = new EliminationGraph(source, order, dense);
  if (rule === Rule.ExactDegree) graph.defers = false;
  const queue = initialQueue(graph, rule);
  while (graph.placement.count < sparse) eliminateNext(graph, queue, rule);
  return graph;
}

function eliminateNext(graph: EliminationGraph, queue: ScoreQueue, rule: Rule): void {
  const pivot = queue.pop();
  formElement(graph, queue, pivot);
  const end = deferLongLists(graph, pivot);
  measureOutsides(graph, pivot, end);
  pruneVariables(graph, pivot, end);
  if (rule === Rule.ExactDegree) measureExactly(graph, pivot);
  requeueVariables(graph, queue, pivot, rule);
  const { nodes } = graph;
  nodes[pivot + Node.Column] = graph.placement.place(vertexOf(pivot), nodes[pivot + Node.Size]);
}

function initialQueue({ nodes, halo, recordsEnd }: EliminationGraph, rule: Rule): ScoreQueue {
  const queue = new ScoreQueue(nodes, recordsEnd);
  for (let variable = 0; variable < halo; variable += Node.Stride) {
    const weight = nodes[variable + Node.Weight];
    if (weight > 0) queue.insert(variable, scoreOf(rule, nodes[variable + Node.Degree], 0, weight));
  }
  return queue;
}
