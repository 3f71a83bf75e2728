import type { CompressedMatrix, CompressedPattern, Field } from '../matrix/types';
import type { CommonControl, OptionRules } from './control';
import type { FactorInform } from './inform';
import type { Iteration } from './iteration';

/** What a back-end takes and offers. The facade and the conformance suite act on these. */
export interface Capabilities {
  /**
   * The widest class that it factorizes. `definite` (positive) and `symmetric` back-ends receive a lower triangle,
   * `general` ones every entry.
   */
  readonly matrices: 'definite' | 'symmetric' | 'general';
  /** The fields that it takes. */
  readonly fields: readonly Field[];
  /** It takes matrices that are not square. */
  readonly rectangular: boolean;
  /** It factorizes singular matrices, and reports `rank`. */
  readonly singular: boolean;
  /** It reports `negativeEigenvalues`. */
  readonly inertia: boolean;
  /** It offers `determinant`. */
  readonly determinant: boolean;
  /** It follows the caller's pivot order. */
  readonly permutation: boolean;
  /** It offers `specialRowsAndColumns`. */
  readonly pivotOrder: boolean;
  /** It offers `enquire`, `alterD`, `partSolve`, `sparseForwardSolve`, `fredholmAlternative` and `multiplyL`. Built-in back-ends only. */
  readonly factorParts: boolean;
  /** It offers `save`. Built-in back-ends only. */
  readonly save: boolean;
  /** It keeps its factors in files, and takes elements and streamed pieces without assembling them. Built-in back-ends only. */
  readonly outOfCore: boolean;
  /** Though `general`, it receives the lower triangle of a matrix that is declared symmetric or Hermitian. */
  readonly keepsSymmetry: boolean;
  /** It runs an outside library, so it is used only where it is named: never by `auto`, nor as a substitute unasked. */
  readonly native: boolean;
  /** It iterates to a tolerance, and is not refined. Neither `auto` nor fallback puts it in a direct back-end's place. */
  readonly iterative: boolean;
}

/** The determinant is `sign * exp(logAbs)`, which neither overflows nor underflows in this form. */
export interface Determinant {
  /** 1, -1, or 0 for a singular matrix. */
  readonly sign: number;
  /** The natural logarithm of its size. */
  readonly logAbs: number;
  /** For a complex matrix that is not Hermitian, the determinant's angle in radians; `sign` is then 1 or 0. */
  readonly phase?: number;
}

/** The rows and the columns in their order of elimination. The first `rank` of each form a nonsingular block. */
export interface PivotOrder {
  /** The row of each pivot, then the rows without one. */
  readonly rows: Int32Array;
  /** The column of each pivot, then the columns without one. */
  readonly columns: Int32Array;
}

/** What the facade lends to one factorizer. */
export interface BackendContext<Options = object> {
  /** The controls in force. They may change between calls. */
  readonly control: Readonly<CommonControl>;
  /** The back-end's own options, checked and with their defaults. */
  readonly options: Readonly<Options>;
  /** Reports the part of the phase that is done. It throws when the caller has aborted: let that pass. */
  progress(fraction: number): void;
  /** Adds to `inform.warnings`. */
  warn(message: string): void;
}

/** What an analysis may use beside the pattern. */
export interface AnalysisHints {
  /** The caller's pivot order, checked and zero-based: the position of each row. */
  readonly permutation?: Int32Array;
  /** The position of each column, for a `general` back-end. It comes with `permutation`, and by default equals it. */
  readonly columnPermutation?: Int32Array;
  /** Set where the order is not the caller's but another back-end's, to the ordering that found it. It is advice. */
  readonly ordering?: string;
  /** The unscaled values, where the caller gave them. Later factorizations may bring others. */
  readonly values?: Float64Array;
}

/** What a factorization needs beside the matrix. */
export interface FactorizeHints {
  /** A pivot whose whole column is no larger than this counts as zero. */
  readonly zeroPivot: number;
  /** A bound on the size of the matrix's entries. */
  readonly largestEntry: number;
  /** The last factors left the rank in doubt: hold each pivot to the threshold in its row as well as its column. */
  readonly revealRank?: boolean;
}

/** The right-hand sides of one solve. */
export interface SolveRequest {
  /** How many there are, stored column after column. */
  readonly nrhs: number;
  /** Solve with the transpose, not conjugated. It is asked only of a matrix that was given as `general`. */
  readonly transpose: boolean;
  /** For an `iterative` back-end, which gets one right-hand side at a time: where to start and when to stop. */
  readonly iteration?: Iteration;
}

/**
 * One matrix's factors. The facade calls in order, with checked input: `analyse` once, then `factorize` and `solve`
 * any number of times, then `terminate`. A failed factorization may be followed by another.
 */
export interface Factorizer {
  /** Prepares for matrices of this pattern, and forecasts their cost. */
  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform;
  /** Factorizes the scaled matrix. Its arrays must not be changed, and stay as they are until the next factorization. */
  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform;
  /** Writes all of `x`, with zeros for the unknowns of zero pivots. It may overwrite `b`. */
  solve(b: Float64Array, x: Float64Array, request: SolveRequest): void;
  /** The determinant of the matrix that it was given. */
  determinant?(): Determinant;
  /** Zero-based. The facade copies it. */
  pivotOrder?(): PivotOrder;
  /** Releases what the garbage collector would not. */
  terminate?(): void;
}

/** A back-end, as `defineBackend` takes it. */
export interface BackendDefinition<Options = object> {
  /** Its name: lower-case letters, digits, `-` and `_`. */
  readonly name: string;
  /** Other names for this same method. */
  readonly aliases?: readonly string[];
  /** One line on its method. */
  readonly description?: string;
  /** Flags that are left out are `false`, and `fields` is `['real']`. */
  readonly capabilities: Pick<Capabilities, 'matrices'> & Partial<Capabilities>;
  /** The rules for its own options, which callers set under `control[name]`. */
  readonly options?: OptionRules<Options>;
  /** Its own defaults for common controls. Its `scaling` is also what `auto` stands for. */
  readonly defaults?: Partial<CommonControl>;
  /** The substitutes to prefer where it is unavailable, best first. */
  readonly fallbacks?: readonly string[];
  /** Why it cannot run here, and what to install; `undefined` if it can. Asked once, when first needed. */
  unavailable?(): string | undefined;
  /** A factorizer for one pattern. */
  create(context: BackendContext<Options>): Factorizer;
}

/** A back-end, ready for a registry. */
export interface Backend<Options = object> extends BackendDefinition<Options> {
  /** Other names for this same method. */
  readonly aliases: readonly string[];
  /** What it takes and offers. */
  readonly capabilities: Capabilities;
}
