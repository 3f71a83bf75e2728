import type { int } from '../../portable/types';

/** What the next pivot has least of. */
export const enum Rule {
  /** A bound on the external degree. */
  Degree,
  /** The external degree itself. */
  ExactDegree,
  MeanFill,
}

/** Rates a variable of this weight and external degree, of which `clique` lies in the newest element: from 0 to the degree. */
export function scoreOf(rule: Rule, degree: int, clique: int, weight: int): int {
  if (rule !== Rule.MeanFill) return degree;
  // About how many pairs of neighbours the newest element does not already join, for each row eliminated. The root
  // puts that on the scale of a degree, so that buckets serve; finer scales gave no less fill.
  return Math.trunc(Math.sqrt(((degree - clique) / (2 * weight)) * (degree + clique))) | 0;
}
