// Counts the entries of L in each cell of a coarse grid, without visiting them.
import { NONE, type Graph } from '../ordering/graph';
import { scratchRoom, withScratch } from '../ordering/scratch';
import { eliminationTree } from './elimination-tree';
import { postorder } from './postorder';

/** The order of the same fill in which each subtree of the elimination tree is contiguous. */
export function postordered(graph: Graph, order: Int32Array): Int32Array {
  return withScratch(() => {
    const { parent } = eliminationTree(graph, order);
    return postorder(parent).order.map((column) => order[column]);
  });
}

/** Each column's depth in the tree, and its first ancestor in a later cell, or n. */
function shortcuts(parent: Int32Array, span: number): { depth: Int32Array; exit: Int32Array } {
  const n = parent.length;
  const depth = new Int32Array(n);
  const exit = new Int32Array(n).fill(n);
  for (let column = n - 1; column >= 0; column--) {
    const above = parent[column];
    if (above === NONE) continue;
    depth[column] = depth[above] + 1;
    exit[column] = Math.floor(above / span) > Math.floor(column / span) ? above : exit[above];
  }
  return { depth, exit };
}

/**
 * The entries of L in cells of `span` rows and columns, row after row, for an order from `postordered`.
 * A row of L is a subtree (Liu, 1986). It splits into paths, each from one of the row's entries of A up to where the
 * next one's path joins it. A path is counted by differences of depth, in one step for each cell that it crosses.
 */
export function factorDensity(graph: Graph, order: Int32Array, span: number): Float64Array {
  const { n } = graph;
  const side = Math.ceil(n / span);
  const counts = new Float64Array(side * side);
  withScratch(() => {
    const { parent, laterStart, later } = eliminationTree(graph, order);
    const { depth, exit } = shortcuts(parent, span);
    const lastMet = scratchRoom(n).fill(NONE);
    // Leads from a finished column towards its lowest unfinished ancestor.
    const ancestor = parent.slice();
    const meet = (row: number, column: number): void => {
      let from = lastMet[row];
      lastMet[row] = column;
      if (from === NONE) return;
      let join = from;
      while (join < column) join = ancestor[join];
      for (let on = from, next; on < column; on = next) {
        next = ancestor[on];
        ancestor[on] = join;
      }
      const cells = Math.floor(row / span) * side;
      for (; from < join; from = exit[from])
        counts[cells + Math.floor(from / span)] += depth[from] - depth[Math.min(exit[from], join)];
    };
    for (let column = 0; column < n; column++) {
      meet(column, column);
      counts[Math.floor(column / span) * (side + 1)]++;
      for (let k = laterStart[column]; k < laterStart[column + 1]; k++) meet(later[k], column);
    }
  });
  return counts;
}
