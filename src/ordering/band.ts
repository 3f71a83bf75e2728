import { verticesByDegree } from './degrees';
import { NONE, type Graph, type Ordering } from './graph';
import { identityPermutation, inversePermutation } from './permutation';

/** The search for a far vertex nearly always settles in two or three sweeps; the cap keeps the time linear. */
const MOST_SWEEPS = 6;

/** Reverse Cuthill-McKee (George and Liu, 1979), or the natural order where that is no wider. */
export const bandOrdering: Ordering = (graph) => {
  const natural = identityPermutation(graph.n);
  const reversed = cuthillMcKee(graph).reverse();
  return semiBandwidth(graph, reversed) < semiBandwidth(graph, natural) ? reversed : natural;
};

/** How far from the diagonal the furthest entry lies, in matrix rows, with the vertices in this order. */
export function semiBandwidth({ n, ptr, adjacent, weight }: Graph, order: Int32Array): number {
  const firstRow = new Int32Array(n);
  for (let k = 0, row = 0; k < n; row += weight[order[k++]]) firstRow[order[k]] = row;
  let width = 0;
  for (let vertex = 0; vertex < n; vertex++) {
    let first = firstRow[vertex];
    for (let k = ptr[vertex]; k < ptr[vertex + 1]; k++) first = Math.min(first, firstRow[adjacent[k]]);
    width = Math.max(width, firstRow[vertex] + weight[vertex] - 1 - first);
  }
  return width;
}

function cuthillMcKee(unsorted: Graph): Int32Array {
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
  return order;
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
