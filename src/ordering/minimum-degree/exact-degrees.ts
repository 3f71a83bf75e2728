import type { int } from '../../portable/types';
import type { EliminationGraph } from './elimination-graph';
import { Node } from './node';

/** Replaces the bound on each pruned variable's degree beyond the new element by a count. */
export function measureExactly(graph: EliminationGraph, pivot: int): void {
  const { nodes, pool } = graph;
  for (let at = nodes[pivot + Node.Start], end = at + nodes[pivot + Node.Length]; at < end; at++) {
    const variable = pool[at];
    // The bound errs only where two older elements overlap.
    if (nodes[variable + Node.Weight] !== 0 && nodes[variable + Node.Elements] > 2)
      nodes[variable + Node.Degree] = weightBeyond(graph, variable);
  }
}

/** The list opens with the new element, whose variables have negated weights. No element holds a listed variable. */
function weightBeyond(graph: EliminationGraph, variable: int): int {
  const { nodes, pool } = graph;
  const stamp = graph.newStamp();
  const start = nodes[variable + Node.Start];
  const firstVariable = start + nodes[variable + Node.Elements];
  let beyond = 0;
  for (let k = start + 1; k < firstVariable; k++) {
    const element = pool[k];
    for (let at = nodes[element + Node.Start], end = at + nodes[element + Node.Length]; at < end; at++) {
      const neighbour = pool[at];
      if (nodes[neighbour + Node.Weight] <= 0 || nodes[neighbour + Node.Stamp] === stamp) continue;
      nodes[neighbour + Node.Stamp] = stamp;
      beyond += nodes[neighbour + Node.Weight];
    }
  }
  for (let k = firstVariable, end = start + nodes[variable + Node.Length]; k < end; k++)
    beyond += nodes[pool[k] + Node.Weight];
  return beyond;
}
