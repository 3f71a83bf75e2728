export type { AssemblyTree } from '../contract/fronts';

/** The variables of an AssemblyTree's fronts. */
export interface FrontVariables {
  readonly order: Int32Array;
  readonly pivotStart: Int32Array;
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
}

/** All the arrays of an AssemblyTree. */
export interface TreeArrays extends FrontVariables {
  readonly parent: Int32Array;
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
