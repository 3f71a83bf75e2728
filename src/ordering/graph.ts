/** An undirected graph without loops or repeated edges. Each edge stands in both its vertices' lists. */
export interface Graph {
  readonly n: number;
  readonly ptr: Int32Array;
  readonly adjacent: Int32Array;
  /** How many rows of the matrix each vertex stands for. */
  readonly weight: Int32Array;
}

/** Gives the vertices in their order of elimination. */
export type Ordering = (graph: Graph) => Int32Array;

/** No vertex, node or position. */
export const NONE = -1;
