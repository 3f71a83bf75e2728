// Bounded least squares, as a quadratic program in x and the residuals r = Ax - b, so that A'A is never formed.
import { badInput } from '../contract/error';
import { requireKnownKeys } from '../contract/options';
import { shown } from '../contract/suggest';
import { finiteValues, requireArray } from '../matrix/arrays';
import { unfolded } from '../matrix/symmetry';
import type { Matrix } from '../matrix/types';
import { solveModel } from './driver';
import type { Model } from './model';
import { boundsOf, realMatrix, type BoundRules } from './problem';
import { resultOf } from './result';
import type { Run } from './run';
import { withColumns } from './sparse';
import type { OptimizeInform } from './types';

/** Minimize `sum(weights (Ax - b)^2) / 2 + sigma |x|^2 / 2` subject to `xl <= x <= xu`. */
export interface LeastSquaresProblem {
  /** The matrix, of any shape and rank. */
  readonly A: Matrix;
  /** The observations, one for each row. */
  readonly b: ArrayLike<number>;
  /** A weight for each row, none negative; 1 by default. */
  readonly weights?: ArrayLike<number>;
  /** The weight of the regularization; 0 by default. */
  readonly sigma?: number;
  /** The lower bounds; by default there are none. */
  readonly xl?: ArrayLike<number>;
  /** The upper bounds. */
  readonly xu?: ArrayLike<number>;
}

/** The outcome of a least-squares problem. */
export interface LeastSquaresResult {
  /** The variables. */
  x: Float64Array;
  /** The gradient `A'W(Ax - b) + sigma x`: positive at lower bounds, negative at upper ones, and otherwise zero. */
  z: Float64Array;
  /** `Ax - b`. */
  residual: Float64Array;
  /** The objective at `x`. */
  objective: number;
  /** For each variable, -1 if it is held by its lower bound, 1 if by its upper, and otherwise 0. */
  xStatus: Int8Array;
  /** How it went. */
  inform: OptimizeInform;
}

function modelWithResiduals(problem: LeastSquaresProblem, rules: BoundRules): Model {
  requireKnownKeys(problem, ['A', 'b', 'weights', 'sigma', 'xl', 'xu'], 'The problem');
  const A = unfolded(realMatrix(problem.A, 'A'));
  const { m, n } = A;
  const perRow = (given: unknown, name: string): Float64Array =>
    finiteValues(requireArray(given, name, m, 'one for each row of A'), name);
  const b = perRow(problem.b, 'b');
  const { sigma = 0 } = problem;
  if (!(Number.isFinite(sigma) && sigma >= 0))
    throw badInput('bad-problem', `sigma must be a finite number from 0, not ${shown(sigma)}.`);
  const curvature = new Float64Array(n + m).fill(sigma, 0, n).fill(1, n);
  if (problem.weights !== undefined) curvature.set(perRow(problem.weights, 'weights'), n);
  const negative = curvature.findIndex((weight) => weight < 0);
  if (negative >= 0)
    throw badInput('bad-problem', `weights[${negative - n}] is ${curvature[negative]}, but none may be negative.`);
  const [xl, xu] = boundsOf([problem.xl, problem.xu], 'x', n, rules).map((bounds, side) => {
    const all = new Float64Array(n + m).fill(side ? Infinity : -Infinity);
    all.set(bounds);
    return all;
  });
  const ptr = new Int32Array(n + m + 1).map((_, k) => k);
  const H = { m: n + m, n: n + m, ptr, row: ptr.subarray(0, n + m), val: curvature };
  const constraints = withColumns(A, ptr.subarray(0, m), new Float64Array(m).fill(-1));
  return { n: n + m, m, H, g: new Float64Array(n + m), f: 0, A: constraints, cl: b, cu: b, xl, xu };
}

/** Solves a least-squares problem by the interior-point method. */
export function solveLeastSquares(problem: LeastSquaresProblem, run: Run): LeastSquaresResult {
  const model = modelWithResiduals(problem, run.settings);
  const n = model.n - model.m;
  run.inform.method = 'bllsb';
  const { x, z, c, xStatus, inform } = resultOf(model, solveModel(model, run), run, {});
  for (let i = 0; i < model.m; i++) x[n + i] += c[i] - model.cl[i];
  const objective = x.reduce((sum, value, k) => sum + (model.H.val[k] * value * value) / 2, 0);
  return { x: x.slice(0, n), z: z.slice(0, n), residual: x.slice(n), objective, xStatus: xStatus.slice(0, n), inform };
}
