import { messageOf, SolverError } from '../contract/error';
import { Status } from '../contract/status';

const OUT_OF_MEMORY = /allocat|invalid (typed )?array( buffer)? length|out of memory/i;

/** Any exception as a SolverError. `source` names what was running. */
export function asSolverError(error: unknown, source: string): SolverError {
  if (error instanceof SolverError) return error;
  const message = messageOf(error);
  if (error instanceof RangeError && OUT_OF_MEMORY.test(message)) {
    return new SolverError(Status.memory, 'out-of-memory', `There is not enough memory for this matrix (${message}).`, {
      cause: error,
    });
  }
  return new SolverError(Status.backend, 'backend-failed', `${source} failed: ${message}`, { cause: error });
}

/** Whether another back-end might succeed where this error stopped one. Overflow is nearly always the system's own. */
export function allowsAnotherTry({ status, code }: SolverError, isListed: boolean): boolean {
  return status !== Status.aborted && status !== Status.inconsistent && (isListed || code !== 'overflow');
}
