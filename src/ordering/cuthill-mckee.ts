import { verticesByDegree } from './degrees';
import { NONE, type Graph } from './graph';
import { inversePermutation } from './permutation';

/** The search for a far vertex nearly always settles in two or three sweeps; the cap keeps the time linear. */
const MOST_SWEEPS = 6;

/** The components in turn, each breadth first from a vertex at one of its far ends. */
export interface LevelStructure {
  readonly order: Int32Array;
  /** Each vertex's distance from the first of its component. */
  readonly level: Int32Array;
}

/** The order of Cuthill and McKee, from the pseudo-peripheral vertices of George and Liu (1979). */
export function cuthillMcKee(unsorted: Graph): LevelStructure {
  const { n, ptr } = unsorted;
  const byDegree = verticesByDegree(unsorted);
  const rank = inversePermutation(byDegree);
  const adjacent = neighboursInOrder(unsorted, byDegree);
  const order = new Int32Array(n);
  const level = new Int32Array(n).fill(NONE);

  /** Lists the root's component breadth first in `order` from `begin`, and returns where it ends. */
  function sweep(root: number, begin: number): number {
    let end = begin;
    order[end++] = root;
    level[root] = 0;
    for (let at = begin; at < end; at++) {
      const vertex = order[at];
      for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) {
        const neighbour = adjacent[k];
        if (level[neighbour] !== NONE) continue;
        level[neighbour] = level[vertex] + 1;
        order[end++] = neighbour;
      }
    }
    return end;
  }

  for (let k = 0, begin = 0; k < n; k++) {
    if (level[byDegree[k]] !== NONE) continue;
    const end = sweep(byDegree[k], begin);
    for (let sweeps = 1, depth = 0; sweeps < MOST_SWEEPS && level[order[end - 1]] > depth; sweeps++) {
      let far = order[end - 1];
      depth = level[far];
      for (let at = end - 1; level[order[at]] === depth; at--) if (rank[order[at]] < rank[far]) far = order[at];
      for (let at = begin; at < end; at++) level[order[at]] = NONE;
      sweep(far, begin);
    }
    begin = end;
  }
  return { order, level };
}

/** Each vertex's neighbours, listed as they come in `order`. */
function neighboursInOrder({ n, ptr, adjacent }: Graph, order: Int32Array): Int32Array {
  const sorted = new Int32Array(ptr[n]);
  const next = ptr.slice(0, n);
  for (let at = 0; at < n; at++) {
    const vertex = order[at];
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) sorted[next[adjacent[k]]++] = vertex;
  }
  return sorted;
}
