import { NONE, type Columns } from '../ordering/graph';
import { scratchRoom } from '../ordering/scratch';

/** A forest of fronts known by their sizes alone. A parent has a higher number than its children. */
export interface FrontForest {
  readonly parent: Int32Array;
  readonly pivots: Int32Array;
  /** The rows of each front beyond its pivots. */
  readonly rows: Int32Array;
}

/** The fronts that store no zero, and the one that each column belongs to. */
export interface Supernodes extends FrontForest {
  readonly nodeOfColumn: Int32Array;
}

/** Joins each column to one child, if it has any, whose rows are all of the column's front (maximal supernodes). */
export function supernodes({ parent: columnParent, weight, below }: Columns): Supernodes {
  const n = columnParent.length;
  const nodeOfColumn = scratchRoom(n);
  const parent = scratchRoom(n);
  const pivots = scratchRoom(n);
  const rows = scratchRoom(n);
  // From the roots down, numbering from the end. A child joins only if it spans the whole node so far.
  let first = n;
  for (let column = n - 1; column >= 0; column--) {
    const above = columnParent[column] === NONE ? NONE : nodeOfColumn[columnParent[column]];
    if (above !== NONE && below[column] === pivots[above] + rows[above]) {
      nodeOfColumn[column] = above;
      pivots[above] += weight[column];
    } else {
      nodeOfColumn[column] = --first;
      parent[first] = above;
      pivots[first] = weight[column];
      rows[first] = below[column];
    }
  }
  for (let column = 0; column < n; column++) nodeOfColumn[column] -= first;
  for (let node = first; node < n; node++) if (parent[node] !== NONE) parent[node] -= first;
  return { parent: parent.slice(first), pivots: pivots.slice(first), rows: rows.slice(first), nodeOfColumn };
}
