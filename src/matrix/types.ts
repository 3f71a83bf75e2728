import type { FileTraffic } from '../contract/inform';

/**
 * Which entries are stored. `general` stores every one. The others store each off-diagonal pair once, in either
 * triangle, and imply its mirror image: equal, conjugated or negated.
 */
export type Symmetry = 'general' | 'symmetric' | 'hermitian' | 'skew-symmetric';

/** Complex values, right-hand sides and solutions interleave real and imaginary parts. */
export type Field = 'real' | 'complex';

/** What every storage scheme has. */
export interface MatrixShape {
  /** The number of columns. */
  readonly n: number;
  /** The number of rows; `n` by default. */
  readonly m?: number;
  /** `general` by default. */
  readonly symmetry?: Symmetry;
  /** `real` by default. */
  readonly field?: Field;
  /** The number of the first row, column and `ptr` position; 0 by default. */
  readonly indexBase?: 0 | 1;
}

/** Entries in any order; duplicates are summed. */
export interface CoordinateMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'coordinate';
  /** The row of each entry. */
  readonly row: ArrayLike<number>;
  /** The column of each entry. */
  readonly col: ArrayLike<number>;
  /** The value of each entry. Without it the matrix is a pattern, whose entries count as 1. */
  readonly val?: ArrayLike<number>;
}

/** Compressed rows, which may hold unsorted and duplicate entries. */
export interface SparseByRowsMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'sparse_by_rows';
  /** Where each of the `m` rows starts, then where the last one ends. */
  readonly ptr: ArrayLike<number>;
  /** The column of each entry. */
  readonly col: ArrayLike<number>;
  /** The value of each entry; absent from a pattern. */
  readonly val?: ArrayLike<number>;
}

/** Compressed columns, which may hold unsorted and duplicate entries. */
export interface SparseByColumnsMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'sparse_by_columns';
  /** Where each of the `n` columns starts, then where the last one ends. */
  readonly ptr: ArrayLike<number>;
  /** The row of each entry. */
  readonly row: ArrayLike<number>;
  /** The value of each entry; absent from a pattern. */
  readonly val?: ArrayLike<number>;
}

/** Every entry. With any symmetry but `general`, the lower triangle with its diagonal, packed in the same direction. */
export interface DenseMatrix extends MatrixShape {
  /** `dense` is row after row, `dense_by_columns` column after column. */
  readonly type: 'dense' | 'dense_by_columns';
  /** The values. */
  readonly val: ArrayLike<number>;
}

/** A matrix with entries on its diagonal alone. */
export interface DiagonalMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'diagonal' | 'scaled_identity';
  /** The diagonal, or for `scaled_identity` the one value that fills it. */
  readonly val: ArrayLike<number>;
}

/** A matrix that needs no arrays. */
export interface ConstantMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'identity' | 'zero';
}

/** A sum of small square matrices, as finite elements give. */
export interface ElementalMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'elemental';
  /** Where each element starts in `variables`, then where the last one ends. */
  readonly ptr: ArrayLike<number>;
  /** The rows and columns of the whole matrix that each element touches. */
  readonly variables: ArrayLike<number>;
  /** Element after element, each stored as `dense_by_columns`; absent from a pattern. */
  readonly val?: ArrayLike<number>;
}

/** One element of a streamed matrix. */
export interface ElementPiece {
  /** The rows and columns of the whole matrix that it touches. */
  readonly variables: ArrayLike<number>;
  /** Its values, stored as `dense_by_columns`. */
  readonly val?: ArrayLike<number>;
}

/** Entries of one row of a streamed matrix. */
export interface RowPiece {
  /** The row. */
  readonly row: number;
  /** The column of each entry. */
  readonly col: ArrayLike<number>;
  /** The value of each entry. */
  readonly val?: ArrayLike<number>;
}

/** A part of a streamed matrix. Its arrays are copied at once, and may be reused for the next. */
export type Piece = ElementPiece | RowPiece;

/** A sum of elements or rows that come one at a time. `ma77` sends their values to its files; others gather them. */
export interface StreamedMatrix extends MatrixShape {
  /** The storage scheme. */
  readonly type: 'streamed';
  /** Gives every piece, from the first, each time that it is called. */
  pieces(): Iterable<Piece>;
}

/** A matrix as plain data. The library never changes its arrays. */
export type Matrix =
  | CoordinateMatrix
  | SparseByRowsMatrix
  | SparseByColumnsMatrix
  | DenseMatrix
  | DiagonalMatrix
  | ConstantMatrix
  | ElementalMatrix
  | StreamedMatrix;

/** A zero-based coordinate matrix in typed arrays, with nothing left to a default. */
export interface TypedCoordinateMatrix extends CoordinateMatrix {
  /** The number of rows. */
  readonly m: number;
  /** Which entries are stored. */
  readonly symmetry: Symmetry;
  /** Whether `val` interleaves real and imaginary parts. */
  readonly field: Field;
  /** The row of each entry. */
  readonly row: Int32Array;
  /** The column of each entry. */
  readonly col: Int32Array;
  /** The value of each entry. */
  readonly val: Float64Array;
}

/** Zero-based compressed columns, each ascending and free of duplicates. Unless `general`, the lower triangle. */
export interface CompressedPattern {
  /** The number of rows. */
  readonly m: number;
  /** The number of columns. */
  readonly n: number;
  /** Which entries are stored. */
  readonly symmetry: Symmetry;
  /** Whether values interleave real and imaginary parts. */
  readonly field: Field;
  /** Where each column starts, then where the last one ends. */
  readonly ptr: Int32Array;
  /** The row of each entry. */
  readonly row: Int32Array;
}

/** The one form in which back-ends receive a matrix. */
export interface CompressedMatrix extends CompressedPattern {
  /** The value of each entry, all finite. */
  readonly val: Float64Array;
  /**
   * For an `outOfCore` back-end, the pieces of a matrix that was not assembled; `val` is then empty.
   * @internal
   */
  readonly unassembled?: Unassembled;
  /**
   * For such a back-end, the scale of each row and column, which it applies itself.
   * @internal
   */
  readonly scale?: Float64Array;
}

/** Receives an entry of a symmetric matrix, from either triangle. Several may fall in one place. */
export type EntryVisitor = (i: number, j: number, value: number) => void;

/** A real symmetric matrix whose values stay in their pieces. */
export interface Unassembled {
  /** The sum of its diagonal. */
  readonly trace: number;
  /** The part of `maxInCoreStore` that it takes, and what it has read and written. */
  readonly storeShare: number;
  readonly traffic: FileTraffic;
  /** Visits the entries of every piece, or of those that touch some variables. */
  forEachEntry(visit: EntryVisitor, variables?: Int32Array): void;
}

/** How many numbers make one value. */
export function widthOf(field: Field): 1 | 2 {
  return field === 'complex' ? 2 : 1;
}

/** Whether a matrix of this symmetry has factors L D L^T, or L D L^H. */
export function isSymmetricOrHermitian(symmetry: Symmetry | undefined): boolean {
  return symmetry === 'symmetric' || symmetry === 'hermitian';
}
