import type { int } from '../../portable/types';
import { NONE } from '../graph';
import { scratchRoom } from '../scratch';

/** The order as it grows, with the parent of each column and the rows below it. */
export class Placement {
  /** How many vertices have their place. */
  count: int = 0;
  readonly parent: Int32Array;
  readonly below: Int32Array;
  /** Links the vertices that will be placed together in a ring. */
  private readonly ring: Int32Array;

  /** `weight` has the rows of each of n vertices. */
  constructor(
    readonly order: Int32Array,
    readonly weight: Int32Array,
    n: int,
  ) {
    this.parent = scratchRoom(order.length);
    this.below = scratchRoom(order.length);
    this.ring = scratchRoom(n);
    for (let vertex = 0; vertex < n; vertex++) this.ring[vertex] = vertex;
  }

  /** Ties two vertices, and those already tied to them. */
  tie(vertex: int, other: int): void {
    const { ring } = this;
    const next = ring[other];
    ring[other] = ring[vertex];
    ring[vertex] = next;
  }

  /** Makes the next column to be placed the parent of this one. */
  adopt(column: int): void {
    this.parent[column] = this.count;
  }

  /** Places a vertex and those tied to it, which have these rows below them. Gives their last column. */
  place(pivot: int, rows: int): int {
    const { ring, order, parent, below, weight, count: first } = this;
    let last = first;
    order[first] = pivot;
    for (let vertex = ring[pivot]; vertex !== pivot; vertex = ring[vertex]) order[++last] = vertex;
    parent[last] = NONE;
    below[last] = rows;
    for (let column = last; column > first; column--) {
      parent[column - 1] = column;
      below[column - 1] = below[column] + weight[order[column]];
    }
    this.count = last + 1;
    return last;
  }
}
