import type { Graph } from './graph';
import { Scratch } from './scratch';

/**
 * The weight of a breadth-first level that halves the component of the middle vertex, and the weight of that component.
 * It bounds the best separator from above, and on meshes comes near it.
 */
export function guessSeparator(graph: Graph): { separator: number; component: number } {
  return Scratch.lend((scratch) => {
    const queue = scratch.integers(graph.n);
    const seen = scratch.integers(graph.n);
    const reached = searchUntil(graph, graph.n >> 1, graph.n, queue, seen).end;
    const component = weightOf(graph, queue.subarray(0, reached));
    // The second search starts where the first ended, which is far out.
    const { begin, end } = searchUntil(graph, queue[reached - 1], reached >> 1, queue, seen.fill(0));
    return { separator: weightOf(graph, queue.subarray(begin, end)), component };
  });
}

/** Lists levels in `queue` until one holds the place `goal`, and gives its span: an empty one if the levels ran out. */
function searchUntil(
  { ptr, adjacent }: Graph,
  root: number,
  goal: number,
  queue: Int32Array,
  seen: Int32Array,
): { begin: number; end: number } {
  const level = { begin: 0, end: 1 };
  seen[(queue[0] = root)] = 1;
  while (level.begin < level.end && level.end <= goal) {
    let reached = level.end;
    for (let at = level.begin, last = level.end; at < last; at++) {
      for (let k = ptr[queue[at]], end = ptr[queue[at] + 1]; k < end; k++) {
        const neighbour = adjacent[k];
        if (seen[neighbour] === 0) seen[(queue[reached++] = neighbour)] = 1;
      }
    }
    level.begin = level.end;
    level.end = reached;
  }
  return level;
}

function weightOf({ weight }: Graph, vertices: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < vertices.length; at++) sum += weight[vertices[at]];
  return sum;
}
