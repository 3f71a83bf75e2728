import type { EliminationGraph } from './elimination-graph';
import { Link, Node } from './node';

/** The length of the table that `mergeTwins` needs, whatever the element, in a graph of this many vertices. */
export function twinTableLength(n: number): number {
  return 4 * n;
}

/** Merges the variables of the new element, up to `end`, whose lists have become the same. The halo keeps to itself. */
export function mergeTwins(graph: EliminationGraph, pivot: number, end: number, table: Int32Array): void {
  const { nodes, pool } = graph;
  const start = nodes[pivot + Node.Start];
  const length = end - start;
  if (length < 2) return;
  // Only as much of the table as this element needs, so that it stays in the cache.
  const shift = Math.clz32(length) - 1;
  for (let slot = -1 >>> shift; slot >= 0; slot--) table[slot] = Link.End;

  for (let at = start; at < end; at++) {
    const variable = pool[at];
    if (nodes[variable + Node.Weight] === 0) continue;
    const hash = nodes[variable + Node.Hash];
    const slot = Math.imul(hash, 0x2c9277b5) >>> shift;
    let twin = table[slot];
    while (twin >= 0 && !(nodes[twin + Node.Hash] === hash && haveSameList(graph, variable, twin))) {
      twin = nodes[twin + Node.Next];
    }
    if (twin >= 0) {
      nodes[twin + Node.Weight] += nodes[variable + Node.Weight];
      graph.fold(variable, twin);
    } else {
      nodes[variable + Node.Next] = table[slot];
      table[slot] = variable;
    }
  }
}

function haveSameList(graph: EliminationGraph, first: number, second: number): boolean {
  const { nodes, pool, halo } = graph;
  const length = nodes[first + Node.Length];
  if (length !== nodes[second + Node.Length] || first < halo !== second < halo) return false;
  const firstStart = nodes[first + Node.Start];
  const secondStart = nodes[second + Node.Start];
  const stamp = graph.newStamp();
  // Both lists open with the new element.
  for (let k = 1; k < length; k++) nodes[pool[firstStart + k] + Node.Stamp] = stamp;
  for (let k = 1; k < length; k++) if (nodes[pool[secondStart + k] + Node.Stamp] !== stamp) return false;
  return true;
}
