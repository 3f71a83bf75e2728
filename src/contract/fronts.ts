// How our own frontal back-ends show their factors to the facade, which builds SLS's further features and the saved
// form on this alone.
import type { CompressedMatrix } from '../matrix/types';
import type { FactorInform, FileTraffic } from './inform';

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

/** One front's columns of a unit triangular factor. The same object serves the next front. */
export class ColumnBlock {
  /** The front's rows: its pivots, those that it delayed, which make up `summed`, then the rest. */
  size = 0;
  summed = 0;
  columns = 0;
  /** The matrix row of each. */
  rows: Int32Array = new Int32Array(0);
  values: Float64Array = new Float64Array(0);
  start = 0;

  /** A `packed` block leaves out what is above the diagonal. */
  constructor(private readonly packed: boolean) {}

  /** Entry (i, j), for i > j, is value number `column(j) + i`. */
  column(j: number): number {
    return this.start + j * this.size - (this.packed ? (j * (j + 1)) / 2 : 0);
  }

  /** Sets the sizes, and makes room in `rows`. */
  shape(size: number, summed: number, columns: number): void {
    this.size = size;
    this.summed = summed;
    this.columns = columns;
    if (this.rows.length < size) this.rows = new Int32Array(2 * size);
  }
}

/** The factors of the scaled matrix. */
export interface Fronts {
  readonly tree: AssemblyTree;
  /** 1 for L D L^T; 2 for L D U, whose second side is the transpose of U. */
  readonly sides: number;
  /** D, laid out as in src/frontal/block-diagonal.ts, for use at once. */
  pivots(): Float64Array;
  /** The number of pivots that each front eliminated. */
  eliminated(): Int32Array;
  block(node: number, side: number): ColumnBlock;
  /** What was added to the diagonal of each matrix row, if the pivoting may add anything. */
  perturbation(): Float64Array | undefined;
  /** For factors in files. */
  traffic?(): FileTraffic;
}

/** Factors as they come from a file, already checked. */
export interface SavedFronts {
  readonly tree: AssemblyTree;
  readonly ordering: string;
  /** For an LU whose rows were moved, the place of each. */
  readonly columnOfRow?: Int32Array;
  readonly summed: Int32Array;
  readonly eliminated: Int32Array;
  readonly pivots: Float64Array;
  /** Fills the summed rows and the columns of the next block: each side of each node, in order. */
  readInto(block: ColumnBlock): void;
}

/** A factorizer behind the capabilities `factorParts` and `save`. */
export interface HoldsFronts {
  fronts(): Fronts;
  readonly columnOfRow?: Int32Array;
  /** Takes the place of `analyse` and `factorize`, and gives the forecast. The matrix's values mean nothing. */
  restore(matrix: CompressedMatrix, saved: SavedFronts): FactorInform;
}
