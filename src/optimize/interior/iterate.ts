import { largestMagnitude } from '../../matrix/arrays';
import { addMultiple, dot } from '../../matrix/vectors';
import { allBounds, type Model } from '../model';
import { addProduct, addTransposedProduct } from '../sparse';
import type { Point } from '../types';
import { clamp } from '../vectors';

/** A point, or a step from one. */
export interface Variables {
  /** `x`, then the constraints' values `c`. */
  readonly v: Float64Array;
  readonly y: Float64Array;
  /** For each finite bound, a positive stand-in for the distance to it, and its multiplier. */
  readonly s: Float64Array;
  readonly z: Float64Array;
}

/** The variables of a primal-dual method and their residuals. Only `s` and `z` are kept feasible. */
export class Iterate implements Variables {
  readonly v: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
  readonly z: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether each entry of `v` has equal bounds. It then stays there, and its bounds are not among those below. */
  readonly fixed: Uint8Array;
  /** For each finite bound: its entry of `v`, 1 if it is a lower bound and -1 if an upper, and its value. */
  readonly owner: Int32Array;
  readonly side: Float64Array;
  readonly bound: Float64Array;
  /** `Hx + g`. */
  readonly gradient: Float64Array;
  /** What stationarity lacks in each entry of `v`, `c - Ax`, and each true distance less its `s`. */
  readonly dualResidual: Float64Array;
  readonly primalResidual: Float64Array;
  readonly boundResidual: Float64Array;
  /** The largest of them, the mean of `s z`, and the objective, as of the last `evaluate`. */
  dualError = 0;
  primalError = 0;
  mu = 0;
  objective = 0;

  constructor(readonly model: Model) {
    const { n, m } = model;
    const [lower, upper] = ([this.lower, this.upper] = allBounds(model));
    this.fixed = new Uint8Array(n + m);
    this.v = new Float64Array(n + m);
    const [owners, sides]: number[][] = [[], []];
    for (let k = 0; k < n + m; k++) {
      if ((this.fixed[k] = +(lower[k] === upper[k]))) continue;
      if (lower[k] > -Infinity) sides[owners.push(k) - 1] = 1;
      if (upper[k] < Infinity) sides[owners.push(k) - 1] = -1;
    }
    this.owner = new Int32Array(owners);
    this.side = new Float64Array(sides);
    this.bound = this.side.map((side, p) => (side > 0 ? lower : upper)[owners[p]]);
    [this.s, this.z, this.boundResidual] = [0, 1, 2].map(() => new Float64Array(owners.length));
    [this.y, this.primalResidual] = [new Float64Array(m), new Float64Array(m)];
    [this.gradient, this.dualResidual] = [new Float64Array(n), new Float64Array(n + m)];
  }

  /** Room for a step. */
  newStep(): Variables {
    const [v, y, s, z] = [this.v, this.y, this.s, this.z].map(({ length }) => new Float64Array(length));
    return { v, y, s, z };
  }

  /** Brings the residuals up to date. */
  evaluate(): void {
    const { n, H, g, f, A } = this.model;
    const { v, y, s, z, owner, side, bound, fixed, gradient, dualResidual, primalResidual, boundResidual } = this;
    gradient.set(g);
    addTransposedProduct(gradient, 1, H, v);
    this.objective = (dot(gradient, v) + dot(g, v)) / 2 + f;
    dualResidual.set(gradient);
    dualResidual.set(y, n);
    addTransposedProduct(dualResidual, -1, A, y);
    for (let p = 0; p < owner.length; p++) {
      dualResidual[owner[p]] -= side[p] * z[p];
      const residual = side[p] * (v[owner[p]] - bound[p]) - s[p];
      // The rounding of a far bound is no error.
      boundResidual[p] = Math.abs(residual) > 4 * Number.EPSILON * s[p] ? residual : 0;
    }
    for (let k = 0; k < fixed.length; k++) if (fixed[k]) dualResidual[k] = 0;
    primalResidual.set(v.subarray(n));
    addProduct(primalResidual, -1, A, v);
    this.dualError = largestMagnitude(dualResidual, 1);
    this.primalError = Math.max(largestMagnitude(primalResidual, 1), largestMagnitude(boundResidual, 1));
    this.mu = s.length && dot(s, z) / s.length;
  }

  /** Takes a step, with one length for the primal variables and one for the dual. */
  advance(step: Variables, primal: number, dual: number): void {
    addMultiple(this.v, primal, step.v);
    addMultiple(this.s, primal, step.s);
    addMultiple(this.y, dual, step.y);
    addMultiple(this.z, dual, step.z);
    this.evaluate();
  }

  /** Writes the barrier's curvature in each entry of `v`. */
  weigh(weights: Float64Array): Float64Array {
    const { s, z, owner, fixed } = this;
    for (let k = 0; k < fixed.length; k++) weights[k] = fixed[k] ? Infinity : 0;
    for (let p = 0; p < owner.length; p++) weights[owner[p]] += z[p] / s[p];
    return weights;
  }

  /** The nearest point that keeps the bounds on `x`, with multipliers whose signs suit their bounds. */
  point(): Point {
    const { n, A } = this.model;
    const { v, owner, side, fixed, lower, upper } = this;
    const multipliers = new Float64Array(v.length);
    for (let p = 0; p < owner.length; p++) multipliers[owner[p]] += side[p] * this.z[p];
    for (let k = n; k < v.length; k++) if (fixed[k]) multipliers[k] = this.y[k - n];
    const [x, y, z] = [v.slice(0, n), multipliers.slice(n), multipliers.slice(0, n)];
    for (let j = 0; j < n; j++) {
      x[j] = clamp(x[j], lower[j], upper[j]);
      if (!fixed[j]) continue;
      z[j] = this.gradient[j];
      for (let k = A.ptr[j]; k < A.ptr[j + 1]; k++) z[j] -= A.val[k] * y[A.row[k]];
    }
    return { x, y, z };
  }
}

/** The longest step along `change` that leaves `positive` nonnegative; Infinity if there is no such limit. */
export function stepToBoundary(positive: Float64Array, change: Float64Array): number {
  let step = Infinity;
  for (let p = 0; p < positive.length; p++) if (-change[p] * step > positive[p]) step = -positive[p] / change[p];
  return step;
}
