/**
 * The inverse of the block diagonal D, with zeros for zero pivots. Both arrays have a value for each pivot, in the
 * order of elimination.
 */
export interface InverseD {
  /** Its diagonal. */
  readonly inverseDiagonal: ArrayLike<number>;
  /** The entry below each of those, which is zero unless the pivot opens a 2 x 2 block. */
  readonly inverseOffDiagonal: ArrayLike<number>;
}

/** P, D and E in `A + E = P L D L^T P^T`, for the caller's own, unscaled matrix. Indices count from its `indexBase`. */
export interface Enquiry extends InverseD {
  /** The position of each row in the order of elimination, as `analyse` takes it. */
  readonly permutation: Int32Array;
  /** The row of each pivot. */
  readonly pivots: Int32Array;
  /** The diagonal of the inverse of D. */
  readonly inverseDiagonal: Float64Array;
  /** The entry below each of those, which is zero unless the pivot opens a 2 x 2 block. */
  readonly inverseOffDiagonal: Float64Array;
  /** The real diagonal E, by matrix row: zero unless pivots were modified or static. */
  readonly perturbation: Float64Array;
}

/** `L` solves `P L x = b`, `D` solves `D x = b`, `U` solves `L^T P^T x = b`, and `S` solves `P L sqrt(D) x = b`. */
export type Part = 'L' | 'D' | 'U' | 'S';

/** The entries of a vector that may not be zero. Indices count from the matrix's `indexBase`. */
export interface SparseVector<Indices = ArrayLike<number>, Values = ArrayLike<number>> {
  /** Their places. */
  readonly indices: Indices;
  /** Their values. */
  readonly values: Values;
}

/** A solution, or the proof that there is none. */
export interface FredholmAlternative {
  /** `A x = b`; or if `alternative`, `A x = 0` with a positive product of `x` and `b`. */
  readonly x: Float64Array;
  /** Whether the system is inconsistent. */
  readonly alternative: boolean;
}
