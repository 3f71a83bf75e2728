import type { Determinant } from '../contract/backend';
import type { Control } from '../contract/control';
import type { Inform } from '../contract/inform';
import type { Enquiry, FredholmAlternative, InverseD, Part, SparseVector } from '../facade/parts/types';
import type {
  AnalyseOptions,
  InitializeOptions,
  MultiplyOptions,
  PartOptions,
  SolveOnceOptions,
  SolveOptions,
  Solver,
  SpecialRowsAndColumns,
} from '../facade/types';
import type { Matrix } from '../matrix/types';

/** How a solver on a worker is set up. A registry cannot cross threads, so the back-ends are the built-in ones. */
export type InitializeAsyncOptions = Omit<InitializeOptions, 'registry'>;

/** What `solveAsync` may be told. */
export type SolveAsyncOptions = Omit<SolveOnceOptions, 'registry'>;

/**
 * A `Solver` on a worker thread. Its calls run in the order in which they were made; leave a call's arrays unchanged
 * until it settles. A call that `control.signal` interrupts leaves the solver as `terminate` does.
 */
export interface AsyncSolver {
  /** The record of the calls so far, updated in place as each one settles. */
  readonly inform: Inform;
  /** Orders the pattern and forecasts the cost. */
  analyse(matrix: Matrix, options?: AnalyseOptions): Promise<void>;
  /** Factorizes a matrix, or a new `val` for the analysed pattern. */
  factorize(matrixOrValues: Matrix | ArrayLike<number>): Promise<void>;
  /** Solves `A x = b`, refines `x` and checks it. */
  solve(b: ArrayLike<number>, options?: SolveOptions): Promise<Float64Array>;
  /** The determinant of the factorized matrix. */
  determinant(): Promise<Determinant>;
  /** The row and column permutations of the factors. */
  specialRowsAndColumns(): Promise<SpecialRowsAndColumns>;
  /** P, the inverse of D, and E, in `A + E = P L D L^T P^T`. */
  enquire(): Promise<Enquiry>;
  /** Replaces D until the next factorization. */
  alterD(inverse: InverseD): Promise<void>;
  /** Solves with one factor. */
  partSolve(part: Part, b: ArrayLike<number>, options?: PartOptions): Promise<Float64Array>;
  /** `P L x`, or with `transpose`, `L^T P^T x`. */
  multiplyL(x: ArrayLike<number>, options?: MultiplyOptions): Promise<Float64Array>;
  /** Solves `P L x = b` for a sparse `b`. */
  sparseForwardSolve(b: SparseVector): Promise<SparseVector<Int32Array, Float64Array>>;
  /** A solution of `A x = b`, or a null vector that proves that there is none. */
  fredholmAlternative(b: ArrayLike<number>): Promise<FredholmAlternative>;
  /** Takes the next step towards more accurate factors, or gives `false` if no step is left. */
  increaseQuality(): Promise<boolean>;
  /** Writes the matrix, its analysis and its factors to a file for `restore`. A signal does not stop it. */
  save(path: string | URL): Promise<void>;
  /** Changes the controls that are named, for the calls made after this one. */
  setControl(control: Control): Promise<void>;
  /** Releases the analysis, the factors and the worker, after the earlier calls. The solver can then start again. */
  terminate(): Promise<void>;
  /** The same as `terminate`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

/** Taken from the synchronous solver, so that a method added there does not compile until it is here too. */
export type MethodName = Exclude<keyof Solver, 'inform' | symbol>;
