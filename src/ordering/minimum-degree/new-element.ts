import type { int } from '../../portable/types';
import type { EliminationGraph } from './elimination-graph';
import { Node, vertexOf } from './node';
import type { ScoreQueue } from './score-queue';

/** Turns the pivot into an element that absorbs its elements. Its variables leave the queue, with weights negated. */
export function formElement(graph: EliminationGraph, queue: ScoreQueue, pivot: int): void {
  const { nodes, halo } = graph;
  const elements = nodes[pivot + Node.Elements];
  if (elements > 0) graph.reserve(Math.min(nodes[pivot + Node.Degree], vertexOf(graph.recordsEnd)));
  const { pool } = graph;
  const own = nodes[pivot + Node.Start];
  // With no element to add, the list can only shrink, and stays where it is.
  const start = elements > 0 ? graph.poolEnd : own;
  let end = start;
  let size = 0;
  graph.remaining -= nodes[pivot + Node.Weight];
  nodes[pivot + Node.Weight] = 0;

  for (let list = 0; list <= elements; list++) {
    let k = own + elements;
    let last = own + nodes[pivot + Node.Length];
    if (list < elements) {
      const element = pool[own + list];
      // A list whose update was put off may name elements that are gone.
      if (nodes[element + Node.Size] <= 0) continue;
      k = nodes[element + Node.Start];
      last = k + nodes[element + Node.Length];
      graph.absorb(element);
    }
    for (; k < last; k++) {
      const variable = pool[k];
      const weight = nodes[variable + Node.Weight];
      if (weight <= 0) continue;
      nodes[variable + Node.Weight] = -weight;
      size += weight;
      pool[end++] = variable;
      if (variable < halo) queue.remove(variable);
    }
  }
  if (elements > 0) graph.poolEnd = end;
  nodes[pivot + Node.Start] = start;
  nodes[pivot + Node.Length] = end - start;
  nodes[pivot + Node.Size] = size;
}

/** Finds how much of each element that meets the new one lies outside it. An absorbed element gets less than 0. */
export function measureOutsides(graph: EliminationGraph, pivot: int, end: int): void {
  const { nodes, pool } = graph;
  const stamp = graph.newStamp();
  for (let at = nodes[pivot + Node.Start]; at < end; at++) {
    const variable = pool[at];
    const negatedWeight = nodes[variable + Node.Weight];
    for (let k = nodes[variable + Node.Start], last = k + nodes[variable + Node.Elements]; k < last; k++) {
      const element = pool[k];
      // All ones for an element already met, else 0: no branch to mispredict.
      const met = (stamp - 1 - nodes[element + Node.Stamp]) >> 31;
      const outside = (nodes[element + Node.Outside] & met) | (nodes[element + Node.Size] & ~met);
      nodes[element + Node.Stamp] = stamp;
      nodes[element + Node.Outside] = outside + negatedWeight;
    }
  }
}
