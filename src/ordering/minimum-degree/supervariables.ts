import type { int } from '../../portable/types';
import type { EliminationGraph } from './elimination-graph';
import { Node } from './node';

/** Turns a hash into one of as many slots as an element of this length needs: few, so that they stay in the cache. */
export function twinShift(length: int): int {
  return Math.clz32(length | 255);
}

/** The length of the table that `mergeIfTwin` needs, whatever the element, in a graph of this many vertices. */
export function twinTableLength(n: int): int {
  return 2 << (32 - twinShift(n));
}

/**
 * Merges a variable of the new element, just pruned, into an earlier one that has the same list. A slot of the table
 * holds the pivot that last used it, so that it needs no clearing, and then the head of a chain.
 */
export function mergeIfTwin(graph: EliminationGraph, pivot: int, variable: int, hash: int, shift: int): void {
  const { nodes, twins } = graph;
  const slot = (Math.imul(hash, 0x2c9277b5) >>> shift) << 1;
  const head = twins[slot] === ~pivot ? twins[slot + 1] : -1;
  for (let twin = head; twin >= 0; twin = nodes[twin + Node.Next]) {
    if (nodes[twin + Node.Hash] !== hash || !haveSameList(graph, variable, twin)) continue;
    nodes[twin + Node.Weight] += nodes[variable + Node.Weight];
    graph.fold(variable, twin);
    return;
  }
  nodes[variable + Node.Hash] = hash;
  nodes[variable + Node.Next] = head;
  twins[slot] = ~pivot;
  twins[slot + 1] = variable;
}

/** The halo keeps to itself. */
function haveSameList(graph: EliminationGraph, first: int, second: int): boolean {
  const { nodes, pool, halo } = graph;
  const length = nodes[first + Node.Length];
  if (length !== nodes[second + Node.Length] || (first < halo ? second >= halo : second < halo)) return false;
  const firstStart = nodes[first + Node.Start];
  const secondStart = nodes[second + Node.Start];
  const stamp = graph.newStamp();
  // Both lists open with the new element.
  for (let k = 1; k < length; k++) nodes[pool[firstStart + k] + Node.Stamp] = stamp;
  for (let k = 1; k < length; k++) if (nodes[pool[secondStart + k] + Node.Stamp] !== stamp) return false;
  return true;
}
