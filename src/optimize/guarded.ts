import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import type { Run } from './run';

/** Runs iterations. An interruption or a breakdown in a linear solver ends them with `instead` of their status. */
export function guarded<Result>(run: Run, iterations: () => Result, instead: (status: number) => Result): Result {
  try {
    return iterations();
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    if (error.code === 'aborted') return instead(Status.aborted);
    const brokeDown = [Status.factorization, Status.inaccurate, Status.iterations].some(
      (kind) => kind === error.status,
    );
    if (!brokeDown && error.code !== 'not-finite') throw error;
    run.log(`The linear solver failed: ${error.message}`);
    return instead(Status.stalled);
  }
}
