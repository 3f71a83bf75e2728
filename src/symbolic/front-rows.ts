import { NONE, type Graph } from '../ordering/graph';
import type { Scratch } from '../ordering/scratch';
import type { AssemblyTree } from './assembly-tree';

/**
 * Fills in a tree's `rows` and `rowInParent`. A vertex is a row of every front on the way from an earlier neighbour's
 * up to its own. Taking the vertices in pivot order leaves each list ascending with no sort.
 */
export function fillFrontRows(
  tree: AssemblyTree,
  graph: Graph,
  vertices: Int32Array,
  nodeOf: Int32Array,
  scratch: Scratch,
): void {
  const { nodeCount, pivotStart, parent, rowStart, rows, rowInParent } = tree;
  const { ptr, adjacent, weight } = graph;
  const next = scratch.copyOf(rowStart);
  const lastVariable = scratch.integers(nodeCount).fill(NONE);
  // The place of that variable in each front.
  const lastPlace = scratch.integers(nodeCount);
  const nextPlace = scratch.integers(nodeCount);
  for (let node = 0; node < nodeCount; node++) nextPlace[node] = pivotStart[node + 1] - pivotStart[node];

  for (let at = 0, variable = 0; at < vertices.length; at++) {
    const vertex = vertices[at];
    const width = weight[vertex];
    const home = nodeOf[vertex];
    lastVariable[home] = variable;
    lastPlace[home] = variable - pivotStart[home];
    for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
      let node = nodeOf[adjacent[k]];
      if (node >= home) continue;
      while (lastVariable[node] !== variable) {
        lastVariable[node] = variable;
        lastPlace[node] = nextPlace[node];
        nextPlace[node] += width;
        const above = parent[node];
        const place = lastVariable[above] === variable ? lastPlace[above] : nextPlace[above];
        const slot = next[node];
        for (let offset = 0; offset < width; offset++) {
          rows[slot + offset] = variable + offset;
          rowInParent[slot + offset] = place + offset;
        }
        next[node] = slot + width;
        node = above;
      }
    }
    variable += width;
  }
}
