// Descent on the barrier function, with the constraints' residuals held as they are.
import { largestMagnitude } from '../../matrix/arrays';
import { dot } from '../../matrix/vectors';
import { product } from '../sparse';
import { clamp } from '../vectors';
import { stepToBoundary, type Iterate, type Variables } from './iterate';

const TO_BOUNDARY = 0.99;
/** Where nothing blocks a step, it may make the variables this many times as large. */
const MOST_GROWTH = 1e3;
/** A multiplier stays within this factor of the barrier's own, so that the primal-dual matrix stays near its Hessian. */
const MULTIPLIER_RANGE = 1e3;

/** The slope of the barrier function along a step. It is taken from the Lagrangian, where no large terms cancel. */
export function barrierSlope({ s, z, dualResidual }: Iterate, step: Variables, mu: number): number {
  return s.reduce((sum, slack, p) => sum + (z[p] - mu / slack) * step.s[p], dot(dualResidual, step.v));
}

/** The best of a few lengths along a step, and the fall in the barrier function there. */
export function searchLine(iterate: Iterate, step: Variables, mu: number): { length: number; fall: number } {
  const { s, z, v, dualResidual, model } = iterate;
  const slope = dot(dualResidual, step.v) + dot(z, step.s);
  const curvature = dot(product(model.H, step.v), step.v);
  const fallAt = (length: number): number =>
    s.reduce(
      (sum, slack, p) => sum + mu * Math.log1p((length * step.s[p]) / slack),
      -length * (slope + (length * curvature) / 2),
    );
  const farthest = (MOST_GROWTH * (1 + largestMagnitude(v, 1))) / largestMagnitude(step.v, 1);
  // Past the full step only the objective may lead, for the barrier alone would push free variables away for ever.
  const reach = slope < -mu * s.length ? -slope / Math.max(curvature, 0) : 1;
  const longest = Math.min(farthest, curvature < 0 ? Infinity : Math.max(1, reach));
  const best = { length: 0, fall: 0 };
  let length = Math.min(longest, TO_BOUNDARY * stepToBoundary(s, step.s));
  for (let halvings = 0; halvings < 60; halvings++, length /= 2) {
    const fall = fallAt(length);
    if (fall > best.fall) Object.assign(best, { length, fall });
    else if (best.fall > 0) break;
  }
  return best;
}

/** Takes a step of this primal length, and as much of its dual part as keeps the multipliers positive. */
export function descend(iterate: Iterate, step: Variables, length: number, mu: number): void {
  const { s, z } = iterate;
  iterate.advance(step, length, Math.min(1, TO_BOUNDARY * stepToBoundary(z, step.z)));
  for (let p = 0; p < s.length; p++) z[p] = clamp(z[p], mu / s[p] / MULTIPLIER_RANGE, (MULTIPLIER_RANGE * mu) / s[p]);
  iterate.evaluate();
}
