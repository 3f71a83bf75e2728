import type { Field, Matrix, Symmetry } from '../matrix/types';

/** A matrix as a file gave it: zero-based, in typed arrays, and without `val` if the file holds only a pattern. */
export type MatrixFile = Matrix & {
  /** The number of rows. */
  readonly m: number;
  /** Which entries are stored. */
  readonly symmetry: Symmetry;
  /** Whether `val` and `rhs` interleave real and imaginary parts. */
  readonly field: Field;
  /** The right-hand sides that a Harwell-Boeing file holds, column after column. */
  readonly rhs?: Float64Array;
};

/** A parser's progress. It yields when it has used up the lines at hand, and is resumed when there are more. */
export type Reading<Result> = Generator<void, Result, void>;
