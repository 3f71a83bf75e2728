import type { Matrix } from '../matrix/types';

/**
 * Minimize `x'Hx / 2 + g'x + f` subject to `cl <= Ax <= cu` and `xl <= x <= xu`. A missing bound is infinite, as is one
 * of `control.infinity` or more in size.
 */
export interface Problem {
  /** The number of variables. */
  readonly n: number;
  /** The number of constraints; by default the rows of `A`. */
  readonly m?: number;
  /** The Hessian, `symmetric`, or `general` with symmetric values. Absent from a linear program. */
  readonly H?: Matrix;
  /** The linear term; zero by default. */
  readonly g?: ArrayLike<number>;
  /** The constant term; zero by default. */
  readonly f?: number;
  /** The `m` by `n` matrix of the constraints. */
  readonly A?: Matrix;
  /** The lower bounds on `Ax`. */
  readonly cl?: ArrayLike<number>;
  /** The upper bounds on `Ax`. */
  readonly cu?: ArrayLike<number>;
  /** The lower bounds on `x`. */
  readonly xl?: ArrayLike<number>;
  /** The upper bounds on `x`. */
  readonly xu?: ArrayLike<number>;
  /** `minimize` by default. */
  readonly sense?: 'minimize' | 'maximize';
  /** The problem's name, for reports. */
  readonly name?: string;
  /** The name of each variable, for reports and messages. */
  readonly variableNames?: readonly string[];
  /** The name of each constraint. */
  readonly constraintNames?: readonly string[];
}

/** Variables and multipliers, with `Hx + g = A'y + z` at a solution. */
export interface Point {
  /** The variables. */
  x: Float64Array;
  /** The multipliers of the constraints: positive at lower bounds and negative at upper ones; to maximize, the reverse. */
  y: Float64Array;
  /** The multipliers of the bounds on `x`, with the same signs. */
  z: Float64Array;
}

/** Proof that a problem has no solution. It has passed a check against the caller's own data. */
export type Certificate = InfeasibilityCertificate | UnboundednessCertificate;

/** Multipliers with `A'y + z = 0` whose products with their bounds, the lower where positive, sum to more than zero. */
export interface InfeasibilityCertificate {
  /** Which proof this is. */
  readonly kind: 'infeasible';
  /** A weight for each constraint. */
  readonly y: Float64Array;
  /** A weight for each variable's bounds. */
  readonly z: Float64Array;
}

/** A ray from the solution's `x`, which is feasible, that stays feasible while the objective improves without end. */
export interface UnboundednessCertificate {
  /** Which proof this is. */
  readonly kind: 'unbounded';
  /** The direction of the ray, whose largest entry has size 1. */
  readonly direction: Float64Array;
}

/** How an optimization went. */
export interface OptimizeInform {
  /** 0 for a solution; otherwise a number of `Status`, such as -5 for infeasible and -7 for unbounded. */
  status: number;
  /** The outcome in words. */
  message: string;
  /** The method that ran. */
  method: string;
  /** The iterations of all its phases. */
  iterations: number;
  /** The matrix factorizations. */
  factorizations: number;
  /** The largest violation of a constraint or bound. */
  primalInfeasibility: number;
  /** The largest entry of `Hx + g - A'y - z`, or multiplier of an infinite bound. */
  dualInfeasibility: number;
  /** The sum of each multiplier times the distance to its bound. */
  complementarySlackness: number;
  /** Whether `x` meets the constraints to the tolerance. */
  feasible: boolean;
  /** Whether the problem is convex, as any is under `justFeasible`. If not, a solution is a local one. */
  convex: boolean;
  /** For `qpa` and `qpc`, whether a working set gave the solution. Variables reported on a bound then equal it. */
  exactActiveSet?: boolean;
  /** For the l1 forms of `qpa`, the objective with its penalties. */
  merit?: number;
  /** For those forms, the sum of the violations of the constraints. */
  infeasG?: number;
  /** And that of the bounds. */
  infeasB?: number;
  /** The back-end that made the last factorization. */
  linearSolver?: string;
  /** The form of the last linear system. */
  system?: 'augmented' | 'schur';
  /** The entries in its factors. */
  entriesInFactors?: number;
  /** The size of the problem that presolve left, if the answer came by way of it. */
  presolved?: {
    /** Its variables. */
    n: number;
    /** Its constraints. */
    m: number;
  };
  /** Seconds on the clock. */
  time: OptimizeTimes;
}

/** Seconds on the clock, each summed over one optimization. */
export interface OptimizeTimes {
  /** In presolve. */
  preprocess: number;
  /** In analysing matrices; zero where an earlier problem's analyses served. */
  analyse: number;
  /** In factorizing them. */
  factorize: number;
  /** In solving with the factors. */
  solve: number;
  /** In all. */
  total: number;
}

/** The outcome of an optimization. Unless `inform.status` is 0, the point is the best that was found. */
export interface OptimizeResult extends Point {
  /** `Ax`. */
  c: Float64Array;
  /** The objective at `x`. */
  objective: number;
  /** For each variable, -1 if it is held by its lower bound, 1 if by its upper, and otherwise 0. */
  xStatus: Int8Array;
  /** The same for each constraint. */
  cStatus: Int8Array;
  /** The proof that goes with status -5 or -7. */
  certificate?: Certificate;
  /** How it went. */
  inform: OptimizeInform;
}

/** Where the working-set method starts. An earlier result serves, also for a problem with other values. */
export interface WarmStart {
  /** The point, which need not be feasible. */
  readonly x?: ArrayLike<number>;
  /** Negative to hold a variable at its lower bound, positive at its upper, and 0 to leave it free. */
  readonly xStatus?: ArrayLike<number>;
  /** The same for each constraint. Those that depend on others are left out. */
  readonly cStatus?: ArrayLike<number>;
  /** Estimates of the constraints' multipliers, which save steps on a degenerate problem. */
  readonly y?: ArrayLike<number>;
  /** The same for the bounds. */
  readonly z?: ArrayLike<number>;
}

/** The state after an iteration. The figures are those of the presolved and scaled problem, but for the objective. */
export interface IterationReport {
  /** The iterations so far. */
  readonly iteration: number;
  /** What the method is working at. */
  readonly phase: 'optimality' | 'crossover' | 'feasibility' | 'unboundedness';
  /** The objective; in the phases `feasibility` and `unboundedness`, that of the auxiliary problem. */
  readonly objective: number;
  /** The largest violation of a constraint. */
  readonly primalInfeasibility: number;
  /** The largest violation of stationarity. */
  readonly dualInfeasibility: number;
  /** The mean product of a multiplier and the distance to its bound. */
  readonly complementarity: number;
  /** The length of the last step, as a share of the full one. */
  readonly step: number;
  /** The seconds since the start. */
  readonly seconds: number;
}
