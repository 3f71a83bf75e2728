import type { Threads } from '../kernels/threads';

/** An undirected graph without loops or repeated edges. Each edge stands in both its vertices' lists. */
export interface Graph {
  readonly n: number;
  readonly ptr: Int32Array;
  readonly adjacent: Int32Array;
  /** How many rows of the matrix each vertex stands for. */
  readonly weight: Int32Array;
}

/** What an ordering that runs on the kernels may use. No order depends on it. */
export interface OrderingRun {
  readonly threads?: Pick<Threads, 'offer'>;
  /** Hears what part is done, and stops the ordering by throwing. */
  readonly progress?: (fraction: number) => void;
}

/** Gives the vertices in their order of elimination. */
export type Ordering = (graph: Graph, run?: OrderingRun) => Int32Array;

/** No vertex, node or position. */
export const NONE = -1;
