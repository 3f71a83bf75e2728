/**
 * The fronts of a multifrontal factorization, in postorder. Variables are numbered by their place in the pivot order.
 * A front lists its pivots, then its `rows`.
 */
export interface AssemblyTree {
  readonly n: number;
  readonly nodeCount: number;
  /** The matrix row of each variable. */
  readonly order: Int32Array;
  /** Node s eliminates the variables from `pivotStart[s]` up to `pivotStart[s + 1]`. */
  readonly pivotStart: Int32Array;
  /** NONE at a root. A root has no rows, and every other node has some. */
  readonly parent: Int32Array;
  /** Where each node's part of `rows` and `rowInParent` starts, then where the last one ends. */
  readonly rowStart: Int32Array;
  /** The variables of each front beyond its pivots, ascending. */
  readonly rows: Int32Array;
  /** The place of each of those in the parent's front, and so ascending too. */
  readonly rowInParent: Int32Array;
}

/** Where the matrix's entries go. Each belongs to the front column of the earlier of its two variables. */
export interface EntryMap {
  /** Where each variable's entries start, then where the last one's end. */
  readonly start: Int32Array;
  /** The entry's index k in the matrix, or ~k where the pivot order puts it above the diagonal. */
  readonly source: Int32Array;
  /** The place of the later variable in the front. */
  readonly place: Int32Array;
}
