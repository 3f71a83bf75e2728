// Structured cloning keeps neither the class of an error nor its fields.
import { messageOf, SolverError } from '../contract/error';
import { Status } from '../contract/status';

export interface PackedError {
  readonly message: string;
  readonly fields: Partial<SolverError>;
  readonly cause?: PackedError;
}

export function packError(error: unknown): PackedError {
  const { name, status, code, inform, x, cause } = Object(error) as Partial<SolverError>;
  return {
    message: messageOf(error),
    fields: { name, status, code, inform, x },
    cause: cause === undefined ? undefined : packError(cause),
  };
}

export function unpackError({ message, fields, cause }: PackedError): Error {
  const options = cause && { cause: unpackError(cause) };
  const error =
    fields.name === 'SolverError'
      ? new SolverError(fields.status!, fields.code!, message, options)
      : new Error(message, options);
  return Object.assign(error, Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)));
}

export function abortedError(signal: AbortSignal): SolverError {
  return new SolverError(Status.aborted, 'aborted', 'control.signal stopped the call.', { cause: signal.reason });
}

export function cannotCross(what: string, cure: string): SolverError {
  return new SolverError(Status.badInput, 'cannot-cross-threads', `${what} cannot be sent to a worker. ${cure}`);
}
