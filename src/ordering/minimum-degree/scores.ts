/**
 * Rates a variable of this weight and external degree, of which `clique` lies in the newest element.
 * The lowest is eliminated next. Gives a whole number.
 */
export type Score = (degree: number, clique: number, weight: number) => number;

/** The bound on the external degree itself. */
export const externalDegree: Score = (degree) => degree;
