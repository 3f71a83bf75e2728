import { cuthillMcKee } from './cuthill-mckee';
import type { Graph, Ordering } from './graph';
import { identityPermutation } from './permutation';

/** Reverse Cuthill-McKee (George and Liu, 1979), or the natural order where that is no wider. */
export const bandOrdering: Ordering = (graph) => {
  const natural = identityPermutation(graph.n);
  const reversed = cuthillMcKee(graph).order.reverse();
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
