import type { Threads } from '../kernels/threads';
import type { int } from '../portable/types';

/** An undirected graph without loops or repeated edges. Each edge stands in both its vertices' lists. */
export interface Graph {
  readonly n: int;
  readonly ptr: Int32Array;
  readonly adjacent: Int32Array;
  /** How many rows of the matrix each vertex stands for. */
  readonly weight: Int32Array;
}

/** The sizes of L for an order. Its columns are the vertices, numbered by their place in the order. */
export interface Columns {
  /** A column in the supernode of this one's parent in the elimination tree, or NONE at a root. */
  readonly parent: Int32Array;
  /** The matrix rows that each column stands for. */
  readonly weight: Int32Array;
  /** The rows of L below those. */
  readonly below: Int32Array;
}

/** What an ordering may use, and whom it may tell. No order depends on it. */
export interface OrderingRun {
  readonly threads?: Pick<Threads, 'offer'>;
  /** Hears what part is done, and stops the ordering by throwing. */
  readonly progress?: (fraction: number) => void;
  /** Hears the columns from an ordering that counts them on its way. */
  readonly counted?: (columns: Columns) => void;
}

/** Gives the vertices in their order of elimination. */
export type Ordering = (graph: Graph, run?: OrderingRun) => Int32Array;

/** No vertex, node or position. */
export const NONE = -1;

/** The rows of the matrix that a graph stands for. */
export function totalWeight({ n, weight }: Graph): int {
  let sum = 0;
  for (let vertex = 0; vertex < n; vertex++) sum += weight[vertex];
  return sum;
}
