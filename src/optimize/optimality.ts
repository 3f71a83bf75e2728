// How far a point is from meeting the first-order conditions.
import { dot } from '../matrix/vectors';
import type { Settings } from './control';
import type { Model } from './model';
import { product, sizeOfProduct, transposedProduct } from './sparse';
import type { Point } from './types';

/** The accuracy that is asked for. */
export type Tolerances = Pick<Settings, `stop${'Abs' | 'Rel'}${'P' | 'D' | 'C'}`>;

/** The errors of a point. */
export interface Errors {
  readonly objective: number;
  readonly c: Float64Array;
  readonly primal: number;
  readonly dual: number;
  readonly complementarity: number;
  /** The worst violation of a constraint, over its tolerance. */
  readonly infeasibility: number;
  /** The worst of all errors, over its tolerance: at most 1 at a solution, and never NaN. */
  readonly worst: number;
}

/** Measures a point of some problem by what it stands for in the caller's. */
export type Judge = (point: Point) => Errors;

/** A method goes on to this share of the tolerances while it can, since the last digits come cheaply. */
export const AIM = 0.05;

/** The share of its terms that rounding may leave in a computed objective. */
const OBJECTIVE_NOISE = 1e-13;

const ratio = (error: number, tolerance: number): number =>
  error === 0 ? 0 : error < Infinity ? error / tolerance : Infinity;

/** Measures a point against the model's own data. */
export function measure(model: Model, { x, y, z }: Point, tolerances: Tolerances): Errors {
  const { n, m, H, g, f, A, cl, cu, xl, xu } = model;
  const { stopAbsP, stopRelP, stopAbsD, stopRelD, stopAbsC, stopRelC } = tolerances;
  const [c, sizes, Hx, Aty] = [product(A, x), sizeOfProduct(A, x), product(H, x), transposedProduct(A, y)];
  let [primal, infeasibility, dual, complementarity] = [0, 0, 0, 0];
  // Residuals that pass their own tests can still move the objective, by this much to first order.
  let shift = 0;
  const visit = (value: number, size: number, multiplier: number, lower: number, upper: number): void => {
    const violation = Math.max(lower - value, value - upper, 0);
    primal = Math.max(primal, violation);
    infeasibility = Math.max(infeasibility, ratio(violation, Math.max(stopAbsP, stopRelP * size)));
    if (multiplier === 0) return;
    const bound = multiplier > 0 ? lower : upper;
    if (!Number.isFinite(bound)) dual = Math.max(dual, Math.abs(multiplier));
    else if (lower < upper) complementarity += Math.abs(multiplier * (value - bound));
    else shift += multiplier * (value - bound);
  };
  let [dualSize, dualNoise, objectiveSize] = [0, 0, Math.abs(f)];
  for (let i = 0; i < m; i++) visit(c[i], sizes[i], y[i], cl[i], cu[i]);
  for (let j = 0; j < n; j++) {
    visit(x[j], Math.abs(x[j]), z[j], xl[j], xu[j]);
    const residual = Hx[j] + g[j] - Aty[j] - z[j];
    // Huge multipliers that cancel leave a residual that is small only by luck.
    let terms = 0;
    for (let k = A.ptr[j]; k < A.ptr[j + 1]; k++) terms += Math.abs(A.val[k] * y[A.row[k]]);
    dual = Math.max(dual, Math.abs(residual));
    dualNoise = Math.max(dualNoise, Number.EPSILON * terms);
    shift += residual * x[j];
    dualSize = Math.max(dualSize, Math.abs(Hx[j]), Math.abs(g[j]), Math.abs(Aty[j]), Math.abs(z[j]));
    objectiveSize += Math.abs(x[j]) * (Math.abs(Hx[j]) + Math.abs(g[j]) + Math.abs(Aty[j]));
  }
  const objective = dot(Hx, x) / 2 + dot(g, x) + f;
  const gapTolerance = Math.max(stopAbsC, stopRelC * Math.abs(objective), OBJECTIVE_NOISE * objectiveSize);
  const worst = Math.max(
    infeasibility,
    ratio(Math.max(dual, dualNoise), Math.max(stopAbsD, stopRelD * dualSize)),
    ratio(complementarity + Math.abs(shift), gapTolerance),
  );
  return { objective, c, primal, dual, complementarity, infeasibility, worst: worst < Infinity ? worst : Infinity };
}
