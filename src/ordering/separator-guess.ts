import type { Graph } from './graph';

/**
 * The weight of a breadth-first level that halves the component of the middle vertex, and the weight of that component.
 * It bounds the best separator from above, and on meshes comes near it.
 */
export function guessSeparator({ n, ptr, adjacent, weight }: Graph): { separator: number; component: number } {
  const level = new Int32Array(n);
  const queue = new Int32Array(n);
  let [root, reached] = [n >> 1, 0];
  // The second sweep starts where the first ended, which is far out.
  for (let sweep = 0; sweep < 2; sweep++, root = queue[reached - 1]) {
    level.fill(0);
    level[(queue[0] = root)] = reached = 1;
    for (let at = 0; at < reached; at++) {
      const vertex = queue[at];
      for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
        if (level[adjacent[k]] === 0) level[(queue[reached++] = adjacent[k])] = level[vertex] + 1;
      }
    }
  }
  const middle = level[queue[reached >> 1]];
  let [separator, component] = [0, 0];
  for (let at = 0; at < reached; at++) {
    component += weight[queue[at]];
    if (level[queue[at]] === middle) separator += weight[queue[at]];
  }
  return { separator, component };
}
