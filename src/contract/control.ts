import type { PreconditionerControls, PRECONDITIONERS } from './preconditioners';

/** The fill-reducing orderings. */
export const ORDERINGS = ['auto', 'amd', 'amf', 'md', 'nd', 'indefinite', 'profile', 'band', 'natural'] as const;
/** The ways to scale a matrix before it is factorized. */
export const SCALINGS = ['auto', 'none', 'matching', 'one-norm', 'infinity-norm'] as const;
/** The ways to choose pivots. */
export const PIVOT_CONTROLS = ['threshold', 'definite', 'none', 'modify'] as const;

/** How far a call has come. */
export interface Progress {
  /** The phase under way. */
  readonly phase: 'analyse' | 'factorize' | 'solve';
  /** The part of it that is done, from 0 to 1. */
  readonly fraction: number;
}

/** The controls that mean the same to every back-end, each with a value. */
export interface CommonControl {
  /**
   * The pivot order: approximate minimum degree or fill, exact minimum degree, nested dissection, one that keeps
   * matched 2 x 2 pivots together, a small profile or bandwidth, or the matrix's own. Default `auto`.
   */
  ordering: (typeof ORDERINGS)[number];
  /** A front with fewer pivots than this may merge with its parent at the cost of stored zeros. Default 8. */
  nodeAmalgamation: number;
  /** Brings near 1, by powers of two, a norm of each row and column or the entries of a matching. Default `auto`. */
  scaling: (typeof SCALINGS)[number];
  /** The most sweeps of a norm scaling. Default 10. */
  scaleMaxit: number;
  /**
   * For symmetric back-ends. `threshold`, the default, pivots for stability. The others keep the order: `definite` fails
   * at a change of sign, `none` at a zero pivot, and `modify` adds to the diagonal until the matrix is positive definite.
   */
  pivotControl: (typeof PIVOT_CONTROLS)[number];
  /**
   * The least size of a pivot against the rest of its column, to 1; symmetric methods stop at 0.5. By default 0.01,
   * and 0.5 in a second factorization where the first leaves the rank in doubt.
   */
  relativePivotTolerance: number;
  /** A front that would delay pivots lowers its tolerance as far as this first. By default it does not. */
  minimumPivotTolerance: number | undefined;
  /** Above 0, a symmetric front forces the pivots that it would delay, at this size at least in the scaled matrix. Default 0. */
  staticPivotTolerance: number;
  /** It does so only where more than this share of its pivots would be delayed. Default 0. */
  staticLevelSwitch: number;
  /** A column below this, against the least norm of a scaled row or column, is a zero pivot. `auto` grows with the order. */
  zeroPivotTolerance: number | 'auto';
  /** A column of the scaled matrix below this absolute size is a zero pivot too. Default 0. */
  absolutePivotTolerance: number;
  /** The most refinement steps for a right-hand side. Default 10. */
  maxIterativeRefinements: number;
  /** Refinement also stops once `|b - Ax|` is within this multiple of `|b|`. Default 0. */
  acceptableResidualRelative: number;
  /** Refinement also stops once `|b - Ax|` is within this. Default 0. */
  acceptableResidualAbsolute: number;
  /** Whether a solve throws rather than return an `x` that fails its check. Default `true`. */
  verify: boolean;
  /** Whether a solve also estimates condition numbers and its forward error, for some ten solves more. Default `false`. */
  estimateError: boolean;
  /** The largest backward error that the check accepts. Default 1e-10. */
  backwardErrorTolerance: number;
  /** The largest backward error at which a singular or rectangular system counts as consistent. Default 1e-10. */
  consistencyTolerance: number;
  /** The preconditioner that a Krylov back-end builds when it factorizes. Default `none`. */
  preconditioner: (typeof PRECONDITIONERS)[number];
  /** An iteration ends once the 2-norm of `b - Ax` is within this multiple of that of `b`. Default 1e-8. */
  stopRelative: number;
  /** It also ends once that norm is within this. Default 0. */
  stopAbsolute: number;
  /** The most iterations for a right-hand side. The default, `auto`, is twice the order, and at least 1000. */
  maxIterations: number | 'auto';
  /** Whether an index out of range is an error, or its entry is skipped and counted. Default `error`. */
  outOfRange: 'error' | 'ignore';
  /** The threads for back-ends that use them. `auto` takes a thread a core once the work pays for them. Default `auto`. */
  threads: number | 'auto';
  /** `blas` runs large blocks on the system's BLAS, where there is one. Default `wasm`. */
  kernels: 'wasm' | 'blas';
  /** The bytes of its files that an out-of-core back-end keeps in memory. Default 2^30. */
  maxInCoreStore: number;
  /** Where it makes its private folder. By default the system's temporary one. */
  outOfCoreDirectory: string | undefined;
  /** Called as each phase advances. */
  onProgress: ((progress: Progress) => void) | undefined;
  /** Stops a call with status -19 at its next step. During a synchronous call, only `onProgress` can abort it. */
  signal: AbortSignal | undefined;
  /** Receives a line for each decision and phase. Without it the library prints nothing. */
  log: ((line: string) => void) | undefined;
}

/**
 * Each back-end's own options under its name, such as `ma48`; the reference's page of controls lists them all. A
 * back-end adds its entry by declaration merging.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface BackendControls extends PreconditionerControls {}

/** The controls that a caller sets; the rest keep their defaults. */
export type Control = Partial<CommonControl> & { [Name in keyof BackendControls]?: Partial<BackendControls[Name]> };

/** The values that one option may take, and its default. */
export interface OptionRule {
  /** The kind of value. A `choice` is one of `choices`. */
  readonly type: 'boolean' | 'choice' | 'number' | 'integer' | 'string' | 'function' | 'object';
  /** Its value where the caller gives none. */
  readonly default?: unknown;
  /** The least that a number may be. */
  readonly min?: number;
  /** The most that a number may be. */
  readonly max?: number;
  /** The words that are allowed; beside a number, those that may stand for one, such as `auto`. */
  readonly choices?: readonly string[];
}

/** A rule for each key of a set of options. */
export type OptionRules<Options> = { readonly [Key in keyof Options]-?: OptionRule };
