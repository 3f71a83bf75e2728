import { NONE, type Graph } from '../ordering/graph';
import { scratchRoom } from '../ordering/scratch';
import type { TreeArrays } from './assembly-tree';

/** What is kept for each front, side by side, as the fronts are visited at random. */
const enum Front {
  Parent = 0,
  /** The latest vertex to be listed, by its first variable. */
  Latest = 1,
  /** The place in the front after that vertex's. */
  End = 2,
  /** Turns a place in the front into one in `rows`. */
  Shift = 3,
}

/**
 * Fills in a tree's `rows` and `rowInParent`. A vertex is a row of every front on the way from an earlier neighbour's
 * up to its own. Taking the vertices in pivot order leaves each list ascending with no sort.
 */
export function fillFrontRows(tree: TreeArrays, graph: Graph, vertices: Int32Array, nodeOf: Int32Array): void {
  const { pivotStart, rows, rowInParent } = tree;
  const { ptr, adjacent, weight } = graph;
  const fronts = emptyFronts(tree);
  for (let at = 0, variable = 0; at < vertices.length; at++) {
    const vertex = vertices[at];
    const width = weight[vertex];
    const home = nodeOf[vertex];
    fronts[4 * home + Front.Latest] = variable;
    fronts[4 * home + Front.End] = variable + width - pivotStart[home];
    for (let k = ptr[vertex], end = ptr[vertex + 1]; k < end; k++) {
      let front = 4 * Math.min(nodeOf[adjacent[k]], home);
      while (fronts[front + Front.Latest] !== variable) {
        const above = fronts[front + Front.Parent];
        const slot = fronts[front + Front.End] + fronts[front + Front.Shift];
        const place = fronts[above + Front.End] - (fronts[above + Front.Latest] === variable ? width : 0);
        fronts[front + Front.Latest] = variable;
        fronts[front + Front.End] += width;
        for (let offset = 0; offset < width; offset++) {
          rows[slot + offset] = variable + offset;
          rowInParent[slot + offset] = place + offset;
        }
        front = above;
      }
    }
    variable += width;
  }
}

function emptyFronts({ parent, pivotStart, rowStart }: TreeArrays): Int32Array {
  const fronts = scratchRoom(4 * parent.length);
  for (let node = 0; node < parent.length; node++) {
    const pivots = pivotStart[node + 1] - pivotStart[node];
    fronts[4 * node + Front.Parent] = 4 * parent[node];
    fronts[4 * node + Front.Latest] = NONE;
    fronts[4 * node + Front.Shift] = rowStart[node] - pivots;
  }
  return fronts;
}
