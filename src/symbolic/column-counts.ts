import { NONE } from '../ordering/graph';
import { scratchIntegers, scratchRoom } from '../ordering/scratch';
import type { int } from '../portable/types';
import type { EliminationTree } from './elimination-tree';
import { postorder } from './postorder';

/**
 * The weight of the rows of L below each column's own block, without forming L (Gilbert, Ng and Peyton, 1994).
 * A row fills a subtree. Its weight is added at that subtree's leaves, and taken off where their paths join and at
 * its root, so that the sum over a column's descendants is its count.
 */
export function columnCounts(tree: EliminationTree): Int32Array {
  const { parent } = tree;
  const counts = countDifferences(tree);
  for (let column = 0; column < parent.length; column++) {
    if (parent[column] !== NONE) counts[parent[column]] += counts[column];
  }
  return counts;
}

function countDifferences({ parent, weight, laterStart, later }: EliminationTree): Int32Array {
  const n = parent.length;
  const { order, subtreeStart } = postorder(parent);
  const difference = new Int32Array(n);
  // For each row, the place in the postorder of the last column that met it.
  const lastMet = scratchRoom(n).fill(NONE);
  // Leads from a finished column towards its lowest unfinished ancestor, which has 0: no parent is column 0.
  const ancestor = scratchIntegers(n);
  for (let place = 0; place < n; place++) {
    const column = order[place];
    const firstDescendant = subtreeStart[column];
    let added = 0;
    for (let k = laterStart[column], end = laterStart[column + 1]; k < end; k++) {
      const row = later[k];
      const previous = lastMet[row];
      lastMet[row] = place;
      if (previous >= firstDescendant) continue;
      added += weight[row];
      const join = previous < 0 ? row : unfinishedAncestor(ancestor, order[previous]);
      difference[join] -= weight[row];
    }
    difference[column] += added;
    ancestor[column] = parent[column];
  }
  return difference;
}

function unfinishedAncestor(ancestor: Int32Array, column: int): int {
  let top = column;
  while (ancestor[top] !== 0) top = ancestor[top];
  while (column !== top) {
    const next = ancestor[column];
    ancestor[column] = top;
    column = next;
  }
  return top;
}
