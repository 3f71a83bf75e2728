/** The values of `inform.status` and `SolverError.status`, which are GALAHAD's numbers. */
export const Status = {
  /** The call succeeded. */
  ok: 0,
  /** There is not enough memory. */
  memory: -1,
  /** A matrix, vector, option or control is malformed. */
  badInput: -3,
  /** A lower bound lies above its upper bound. */
  badBounds: -4,
  /** A singular or rectangular system has no solution, or a problem no feasible point. */
  inconsistent: -5,
  /** The objective improves without end on the feasible set. */
  unbounded: -7,
  /** The factorization broke down. */
  factorization: -10,
  /** The solution failed its accuracy check. */
  inaccurate: -11,
  /** An optimization can make no further progress, and has not met its tolerances. */
  stalled: -16,
  /** An iteration reached its limit. */
  iterations: -18,
  /** `control.signal` or a time limit stopped the call. */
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
