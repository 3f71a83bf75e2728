/**
 * Why an iteration ended short of its tolerance. Under `not-definite`, the matrix or the preconditioner is not positive
 * definite, and the method needs it to be.
 */
export type IterationFailure = 'iteration-limit' | 'breakdown' | 'stagnation' | 'not-definite';

/** What the facade asks of an `iterative` back-end for one right-hand side, in terms of the scaled system. */
export interface Iteration {
  /** Where to start. It is neither `b` nor `x`. */
  readonly x0: Float64Array;
  /** The 2-norm of `b - A x` to reach. */
  readonly tolerance: number;
  /** The most iterations to take. */
  readonly maxIterations: number;
  /** Call it after each iteration. It throws when the caller has aborted: let that pass. */
  step(residualNorm: number): void;
  /** Call it on giving up, and write the best `x` all the same. */
  fail(cause: IterationFailure): void;
}

/** The iterations that `maxIterations: 'auto'` allows. Rounding can double the n that exact arithmetic needs. */
export function iterationLimit(maxIterations: number | 'auto', n: number): number {
  return maxIterations === 'auto' ? Math.max(1000, 2 * n) : maxIterations;
}
