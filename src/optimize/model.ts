// The one form of a problem that the methods work on.
import type { Sparse } from './sparse';
import type { Point, Problem } from './types';
import { clamp } from './vectors';

/** A minimization with every part present. Infinite bounds are `Infinity`. Nothing writes to its arrays. */
export interface Model {
  readonly n: number;
  readonly m: number;
  /** Both triangles. */
  readonly H: Sparse;
  readonly g: Float64Array;
  readonly f: number;
  readonly A: Sparse;
  readonly cl: Float64Array;
  readonly cu: Float64Array;
  readonly xl: Float64Array;
  readonly xu: Float64Array;
}

/** The lower and upper bounds of `x`, then of `Ax`, in arrays of the caller's own. */
export function allBounds({ n, m, xl, xu, cl, cu }: Model): [lower: Float64Array, upper: Float64Array] {
  const joined = (x: Float64Array, c: Float64Array): Float64Array => {
    const both = new Float64Array(n + m);
    both.set(x);
    both.set(c, n);
    return both;
  };
  return [joined(xl, cl), joined(xu, cu)];
}

/** Whether the objective has no quadratic term. */
export function isLinear({ H }: Model): boolean {
  return H.val.every((entry) => entry === 0);
}

/** `x` with all multipliers zero. */
export function primalPoint({ n, m }: Model, x: Float64Array): Point {
  return { x, y: new Float64Array(m), z: new Float64Array(n) };
}

/** The point with all multipliers zero, and `x` as near to zero as its bounds allow. */
export function originOf(model: Model): Point {
  const nearest = model.xl.map((lower, j) => clamp(0, lower, model.xu[j]));
  return primalPoint(
    model,
    nearest.map((value) => (Number.isFinite(value) ? value : 0)),
  );
}

/** The first variable, or else constraint counted from `n`, that no value satisfies; or -1. */
export function firstCrossedBounds({ n, xl, xu, cl, cu }: Model): number {
  const first = (lower: Float64Array, upper: Float64Array): number =>
    lower.findIndex((value, k) => value > upper[k] || value === Infinity || upper[k] === -Infinity);
  const [variable, constraint] = [first(xl, xu), first(cl, cu)];
  return variable >= 0 || constraint < 0 ? variable : n + constraint;
}

/** Names the first pair of bounds that no value meets. */
export function crossedBoundsMessage(model: Model, { variableNames, constraintNames }: Partial<Problem>): string {
  const { n, xl, xu, cl, cu } = model;
  const k = firstCrossedBounds(model);
  const [owner, lower, upper] =
    k < n
      ? [`Variable ${variableNames?.[k] ?? k}`, xl[k], xu[k]]
      : [`Constraint ${constraintNames?.[k - n] ?? k - n}`, cl[k - n], cu[k - n]];
  return `${owner} has the lower bound ${lower} and the upper bound ${upper}, which no value meets.`;
}
