import { SolverError } from '../contract/error';
import { Status } from '../contract/status';

/** How a run ends, as in assembly/outcome.ts. */
export const Outcome = { done: 0, outOfMemory: 1, stopped: 2, notDefinite: 3, breakdown: 4, zeroPivot: 5 } as const;

export function outOfMemoryError(): SolverError {
  return new SolverError(
    Status.memory,
    'out-of-memory',
    'The factors and their workspace do not fit in the 4 GiB that WebAssembly allows, or in this machine. Try another ordering.',
  );
}

export const isOutOfMemory = (error: unknown): boolean =>
  error instanceof SolverError && error.status === Status.memory;

export function notDefiniteError(): SolverError {
  return new SolverError(
    Status.notDefinite,
    'not-definite',
    "The matrix is not definite to working precision: a pivot is zero or of the wrong sign. Use ma57 or sytr with pivotControl: 'threshold', or 'auto'.",
  );
}

export function zeroPivotError(): SolverError {
  return new SolverError(
    Status.factorization,
    'zero-pivot',
    "A pivot is zero, and pivotControl: 'none' allows no other. Use 'threshold'.",
  );
}

export function breakdownError(): SolverError {
  return new SolverError(
    Status.factorization,
    'overflow-in-factors',
    'The factorization overflowed. Allow scaling, or raise relativePivotTolerance.',
  );
}

/** Throws the error that an outcome stands for. */
export function requireDone(outcome: number): void {
  if (outcome === Outcome.outOfMemory) throw outOfMemoryError();
  if (outcome === Outcome.notDefinite) throw notDefiniteError();
  if (outcome === Outcome.zeroPivot) throw zeroPivotError();
  if (outcome !== Outcome.done) throw breakdownError();
}
