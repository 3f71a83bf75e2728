import type { int } from '../../portable/types';
import { LongList, type EliminationGraph } from './elimination-graph';
import { Node, vertexOf } from './node';

/**
 * Scanning a hub's list for each small element that it joins would take time quadratic in its degree. So it only notes
 * the element, until those noted are together large enough to pay for a scan; degrees stay upper bounds meanwhile.
 * Moves such variables to the end of the new element, and returns where the others end.
 */
export function deferLongLists(graph: EliminationGraph, pivot: int): int {
  const { nodes, pool, deferred } = graph;
  const start = nodes[pivot + Node.Start];
  const elementLength = nodes[pivot + Node.Length];
  let end = start + elementLength;
  if (!graph.defers) return end;
  for (let at = end - 1; at >= start; at--) {
    const variable = pool[at];
    const length = nodes[variable + Node.Length];
    if (length < LongList.Length) continue;
    const vertex = vertexOf(variable);
    deferred[vertex] += elementLength;
    if (deferred[vertex] > length >> LongList.DeferredShift) {
      deferred[vertex] = 0;
      continue;
    }
    const list = nodes[variable + Node.Start];
    const firstVariable = list + nodes[variable + Node.Elements]++;
    pool[list + length] = pool[firstVariable];
    nodes[variable + Node.Length]++;
    pool[firstVariable] = pivot;
    pool[at] = pool[--end];
    pool[end] = variable;
  }
  return end;
}
