// The entries of MUMPS's control and information arrays that are used, and its error codes.
import { SolverError, Status } from 'sparsolve/backend';
import { nativeError } from 'sparsolve/internal';
import type { Reply } from './session';

/** By the manual's numbers, as a call takes them. */
export const Icntl = {
  matching: 6,
  ordering: 7,
  scaling: 8,
  system: 9,
  serialRoot: 13,
  room: 14,
  nullPivots: 24,
  determinant: 33,
} as const;
export const Cntl = { threshold: 1, nullPivot: 3, nullPivotValue: 5 } as const;

/** Places in a reply, which are the manual's numbers less 1. */
export const Infog = {
  status: 0,
  detail: 1,
  ordering: 6,
  largestFront: 10,
  negativePivots: 11,
  delayedPivots: 12,
  forecastEntries: 19,
  nullPivots: 27,
  entries: 28,
  exponent: 33,
} as const;
export const Rinfog = { forecastFlops: 0, flops: 2, mantissa: 11, smallestPivot: 19 } as const;

export const Code = { structurallySingular: -6, singular: -10 } as const;
/** A workspace or buffer that ICNTL(14) enlarges was too small. */
export const NEEDS_ROOM = [-8, -9, -11, -12, -14, -15, -17, -20];
const NO_MEMORY = [-5, -7, -13, -19, -51, ...NEEDS_ROOM];

/** A count that overflows is given in millions, negated. */
export const countOf = (value: number): number => (value < 0 ? -1e6 * value : value);

/** The error for a failed call. Its `cause` holds MUMPS's own information. */
export function mumpsError(cause: Reply): SolverError {
  const [status, detail] = cause.infog;
  const said = `MUMPS returned INFOG(1) = ${status}, INFOG(2) = ${detail}`;
  if (status === Code.singular || status === Code.structurallySingular)
    return new SolverError(Status.factorization, 'singular', `The matrix is singular (${said}). Use 'auto'.`, {
      cause,
    });
  return nativeError(said, NO_MEMORY.includes(status), { cause });
}
