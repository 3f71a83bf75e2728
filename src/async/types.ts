import type { Inform } from '../contract/inform';
import type { InitializeOptions, SolveOnceOptions, Solver } from '../facade/types';

/** How a solver on a worker is set up. A registry cannot cross threads, so the back-ends are the built-in ones. */
export type InitializeAsyncOptions = Omit<InitializeOptions, 'registry'>;

/** What `solveAsync` may be told. */
export type SolveAsyncOptions = Omit<SolveOnceOptions, 'registry'>;

/** The methods of a {@link Solver}, each giving a promise. */
export type AsyncMethods = {
  [Name in keyof Omit<Solver, 'inform' | symbol>]: (
    ...given: Parameters<Solver[Name]>
  ) => Promise<ReturnType<Solver[Name]>>;
};

/**
 * A {@link Solver} on a worker thread. Its calls run in the order in which they were made; leave a call's arrays
 * unchanged until it settles. A call that `control.signal` interrupts leaves the solver as `terminate` does.
 */
export interface AsyncSolver extends AsyncMethods {
  /** The record of the calls so far, updated in place as each one settles. */
  readonly inform: Inform;
  /** The same as `terminate`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
