/** The values of `inform.status` and `SolverError.status`, which are GALAHAD's numbers. */
export const Status = {
  /** The call succeeded. */
  ok: 0,
  /** There is not enough memory. */
  memory: -1,
  /** A matrix, vector, option or control is malformed. */
  badInput: -3,
  /** The matrix is singular or rectangular, and the system has no solution. */
  inconsistent: -5,
  /** The factorization broke down. */
  factorization: -10,
  /** The solution failed its accuracy check. */
  inaccurate: -11,
  /** An iteration reached its limit. */
  iterations: -18,
  /** `control.signal` stopped the call. */
  aborted: -19,
  /** The matrix is not definite, and the method needs it to be. */
  notDefinite: -20,
  /** A file cannot be read or written. */
  file: -21,
  /** The back-end is unknown or absent. */
  unavailable: -26,
  /** The back-end does not offer this. */
  notOffered: -29,
  /** A call came before the one that it depends on. */
  callOrder: -31,
  /** The pivot order given is not a permutation. */
  badPermutation: -39,
  /** An out-of-core file cannot be written or read. */
  outOfCore: -43,
  /** The back-end failed in a way of its own. */
  backend: -50,
} as const;
