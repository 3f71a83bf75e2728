import { SolverError } from '../contract/error';
import { Status } from '../contract/status';

/** The error for what a library `said`. `isMemory` says that the factors outgrew the memory or the library's integers. */
export function nativeError(said: string, isMemory: boolean, options?: ErrorOptions): SolverError {
  const [status, code, message] = isMemory
    ? [Status.memory, 'out-of-memory', `The factors are too large (${said}). Try another ordering.`]
    : [Status.backend, 'native-error', `${said}. Its manual gives the cause; or use 'auto'.`];
  return new SolverError(status, code, message, options);
}
