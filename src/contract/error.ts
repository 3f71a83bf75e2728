import type { Inform } from './inform';
import { Status } from './status';

/** Every failure of the library. The message names the cause and the cure. */
export class SolverError extends Error {
  /** Always `SolverError`. */
  override readonly name = 'SolverError';
  /** GALAHAD's number for this kind of failure: one of {@link Status}. */
  readonly status: number;
  /** A finer, stable name for the cause, such as `index-out-of-range`. */
  readonly code: string;
  /** The solver's record at the time of the failure; `undefined` where no solver was involved. */
  inform: Inform | undefined;
  /** The best solution that an iterative back-end found before it gave up. */
  declare x?: Float64Array;

  /** Back-ends throw these too; the facade adds `inform`. */
  constructor(status: number, code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
    this.code = code;
  }
}

/** The error for a malformed argument. */
export function badInput(code: string, message: string): SolverError {
  return new SolverError(Status.badInput, code, message);
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
