/**
 * Rates a variable of this weight and external degree, of which `clique` lies in the newest element.
 * The lowest is eliminated next. Gives a whole number, no higher than the degree.
 */
export type Score = (degree: number, clique: number, weight: number) => number;

/** The bound on the external degree itself. */
export const externalDegree: Score = (degree) => degree;

/**
 * About how many pairs of neighbours the newest element does not already join, for each row eliminated. The root
 * puts that on the scale of a degree, so that buckets serve; finer scales gave no less fill.
 */
export const meanFill: Score = (degree, clique, weight) =>
  Math.sqrt(((degree - clique) / (2 * weight)) * (degree + clique)) | 0;
