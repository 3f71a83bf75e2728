import type { Determinant, PivotOrder } from '../contract/backend';
import type { Control } from '../contract/control';
import type { Inform } from '../contract/inform';
import type { Matrix } from '../matrix/types';
import type { Registry } from '../registry/registry';
import type { Enquiry, FredholmAlternative, InverseD, Part, SparseVector } from './parts/types';
import type { SolverName } from './request';

/** How a solver is set up. */
export interface InitializeOptions {
  /** The controls that differ from their defaults. */
  readonly control?: Control;
  /** Whether an unavailable back-end is replaced by one that takes the same matrices. Default `true`. */
  readonly fallback?: boolean;
  /** The back-ends to choose from; by default those of the entry point. */
  readonly registry?: Registry;
}

/** What an analysis may be told. */
export interface AnalyseOptions {
  /** The position of each row in the pivot order, counted from the matrix's `indexBase`. */
  readonly permutation?: ArrayLike<number>;
  /** The position of each column, for an unsymmetric back-end. It goes with `permutation`, and by default equals it. */
  readonly columnPermutation?: ArrayLike<number>;
}

/** The pivot order of a factorization, counted from the matrix's `indexBase`. */
export interface SpecialRowsAndColumns extends PivotOrder {
  /** A solve meets the equations of the first `rank` rows, and leaves the unknowns of the later columns zero. */
  readonly rank: number;
}

/** What a solve may be told. */
export interface SolveOptions {
  /** The number of right-hand sides, stored column after column. Default 1. */
  readonly nrhs?: number;
  /** Solve with the transpose of the matrix, not conjugated. Default `false`. */
  readonly transpose?: boolean;
  /** Receives the solution and is returned, in place of a new array. It must not overlap `b`. */
  readonly into?: Float64Array;
  /** A guess to refine, or for an iterative back-end to start from. */
  readonly x0?: ArrayLike<number>;
}

/** What `partSolve` may be told. */
export type PartOptions = Pick<SolveOptions, 'nrhs'>;

/** What `multiplyL` may be told. */
export type MultiplyOptions = Pick<SolveOptions, 'nrhs' | 'transpose'>;

/** What the one-call `solve` may be told. */
export interface SolveOnceOptions extends InitializeOptions, AnalyseOptions, SolveOptions {
  /** The back-end. Default `auto`. */
  readonly solver?: SolverName;
}

/** What the one-call `solve` gives. */
export interface Solution {
  /** The solution; several are stored column after column. */
  readonly x: Float64Array;
  /** What was done, and how accurately. */
  readonly inform: Inform;
}

/**
 * Holds the factors of one matrix at a time. A call that fails throws a `SolverError` and leaves the solver usable;
 * a call that is refused for its input leaves the factors as they were.
 */
export interface Solver {
  /** The record of the calls so far, updated in place. */
  readonly inform: Inform;
  /** Orders the pattern and forecasts the cost. Values are optional, and help `auto` to choose. */
  analyse(matrix: Matrix, options?: AnalyseOptions): void;
  /** Factorizes a matrix, after an analysis if its pattern is new; or a new `val` for the analysed pattern. */
  factorize(matrixOrValues: Matrix | ArrayLike<number>): void;
  /** Solves `A x = b`, refines `x` and checks it. `b` is never written. */
  solve(b: ArrayLike<number>, options?: SolveOptions): Float64Array;
  /** The determinant of the factorized matrix. */
  determinant(): Determinant;
  /** The row and column permutations of the factors, and so the block that was found nonsingular. */
  specialRowsAndColumns(): SpecialRowsAndColumns;
  /** P, the inverse of D, and E, in `A + E = P L D L^T P^T`. */
  enquire(): Enquiry;
  /** Replaces D until the next factorization. Solves then apply the factors as they are, with no refinement or check. */
  alterD(inverse: InverseD): void;
  /** Solves with one factor. `L`, `D` and `U` in turn are a solve without refinement. */
  partSolve(part: Part, b: ArrayLike<number>, options?: PartOptions): Float64Array;
  /** `P L x`, or with `transpose`, `L^T P^T x`. */
  multiplyL(x: ArrayLike<number>, options?: MultiplyOptions): Float64Array;
  /** Solves `P L x = b` for a sparse `b`, at a cost that follows the entries of L that it touches. */
  sparseForwardSolve(b: SparseVector): SparseVector<Int32Array, Float64Array>;
  /** A solution of `A x = b`, or a null vector that proves that there is none. */
  fredholmAlternative(b: ArrayLike<number>): FredholmAlternative;
  /** Takes the next step towards more accurate factors and factorizes again; or gives `false` if no step is left. */
  increaseQuality(): boolean;
  /** Writes the matrix, its analysis and its factors to a file for `restore`. A failure leaves an earlier file whole. */
  save(path: string | URL): void;
  /** Changes the controls that are named, for later calls; `undefined` restores a default. */
  setControl(control: Control): void;
  /** Releases the analysis and the factors. The solver can then start on another matrix. */
  terminate(): void;
  /** The same as `terminate`, for `using`. */
  [Symbol.dispose](): void;
}
