import type { FactorInform } from '../contract/inform';

/** A matrix M near the inverse of A, to be applied to vectors. */
export interface Preconditioner {
  /** What building it gave. */
  readonly inform: Pick<FactorInform, 'entriesInFactors' | 'levels' | 'operatorComplexity' | 'blockTriangular'> & {
    /** What deserves attention, such as why a matrix could not be coarsened. */
    readonly warnings: readonly string[];
  };
  /** Writes `M input`, or with `transpose` its transpose times `input`, to another array. */
  apply(input: Float64Array, output: Float64Array, transpose?: boolean): void;
  /** Releases at once what the garbage collector would release later. */
  terminate?(): void;
}
