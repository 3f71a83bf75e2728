/** The size of what is left to factorize in a block triangular form. */
export interface BlockTriangular {
  /** The order of the largest block. */
  largestBlock: number;
  /** The sum of the blocks' orders. */
  sumOfBlockOrders: number;
  /** The entries of the matrix in the blocks. */
  entriesInBlocks: number;
}

/** What a back-end reports from its analysis (as forecasts) and from its factorization (as facts). */
export interface FactorInform {
  /** The ordering that was used; `given` for the caller's own permutation. */
  ordering?: string;
  /** The arithmetic that was used: `wasm`, `blas`, `js` for plain TypeScript, or `native` for an outside solver's own. */
  kernels?: string;
  /** The threads that stood ready for the factorization, the caller's included. */
  threads?: number;
  /** The entries stored for the factors, the diagonal counted once. */
  entriesInFactors?: number;
  /** The floating-point operations of the elimination. */
  flopsElimination?: number;
  /** The number of fronts. */
  nodesAssemblyTree?: number;
  /** The order of the largest front. */
  maxFrontSize?: number;
  /** The greatest distance of an entry from the diagonal, after a band back-end's ordering. */
  semiBandwidth?: number;
  /** The number of 2 x 2 pivots. */
  twoByTwoPivots?: number;
  /** How many times a pivot was passed to a later front, for stability. */
  delayedPivots?: number;
  /** The number of pivots that did not count as zero. */
  rank?: number;
  /** The size of the smallest of those, in the scaled matrix. A tiny one makes the facade check the rank. */
  smallestPivot?: number;
  /** The number of negative eigenvalues of a real symmetric or Hermitian matrix. */
  negativeEigenvalues?: number;
  /** For an out-of-core back-end, the variables in no entry. They count in no rank, but fail no test of definiteness. */
  unusedVariables?: number;
  /** The most pivots that the pattern allows, whatever the values. */
  structuralRank?: number;
  /** The diagonal blocks of the block triangular form that are not themselves triangular. */
  blockTriangular?: BlockTriangular;
  /**
   * What the factorization kept of the previous one: its `pivots`, the `columns` of the factors that were not late
   * too, or only the `order` of the columns.
   */
  reused?: 'pivots' | 'columns' | 'order';
  /** The entries that a drop tolerance left out of the factors. */
  droppedEntries?: number;
  /** The factors are of another matrix on purpose, as under a drop tolerance. Solves apply them as they are. */
  altered?: boolean;
  /** An outside solver's `version`, and its own information under the names that its manual uses. */
  native?: Readonly<Record<string, string | number | readonly number[]>>;
  /** The preconditioner that an iterative back-end built. */
  preconditioner?: string;
  /** The matrix of each multigrid level, finest first. */
  levels?: {
    /** Its order. */
    order: number;
    /** Its entries, in both triangles. */
    entries: number;
  }[];
  /** The entries of all those levels over the entries of the finest. */
  operatorComplexity?: number;
}

/** Transfers to and from files. */
export interface FileTraffic {
  /** The number of reads. */
  reads: number;
  /** The number of writes. */
  writes: number;
  /** The bytes read. */
  bytesRead: number;
  /** The bytes written. */
  bytesWritten: number;
}

/** Seconds on the clock. */
export interface Times {
  /** The latest analysis. */
  analyse: number;
  /** The latest factorization. */
  factorize: number;
  /** The latest solve, with its refinement and check. */
  solve: number;
  /** Every call on this solver so far. */
  total: number;
}

/** What a solver did. What does not apply, or is not known yet, is `undefined`. */
export interface Inform extends FactorInform {
  /** 0, or the `status` of the error that the latest call threw. */
  status: number;
  /** The back-end in use; `auto` until there is a matrix to choose from. */
  solver: string;
  /** The name that was asked for, or the names of a list joined by commas. */
  requestedSolver: string;
  /** Why the back-end in use is not the first one asked for. */
  fallbackReason?: string;
  /** Why `auto` chose this back-end. */
  selectionReason?: string;
  /** What deserves attention about the current analysis, factors and solution. */
  warnings: string[];
  /** How long the phases took. */
  time: Times;
  /** The entries supplied. */
  entries?: number;
  /** The entries skipped under `control.outOfRange: 'ignore'`. */
  outOfRange?: number;
  /** The entries that were added to an earlier one in the same place. */
  duplicates?: number;
  /** The entries of a symmetric matrix that were supplied above the diagonal. */
  upper?: number;
  /** For a symmetric back-end, the diagonal entries that the pattern lacks. */
  missingDiagonals?: number;
  /** Under `pivotControl: 'none'`, how often a pivot differs in sign from the one before. */
  pivotSignChanges?: number;
  /** Under `pivotControl: 'modify'` or static pivoting, how many pivots were changed. */
  modifiedPivots?: number;
  /** The position of the first of them in the order of elimination. */
  firstModifiedPivot?: number;
  /** The largest of the changes, in the units of the caller's matrix. */
  largestModifiedPivot?: number;
  /** What an out-of-core back-end has read from and written to its files since the analysis. */
  fileTraffic?: FileTraffic;
  /** The scaling that was used. */
  scaling?: string;
  /** The smallest factor by which a row or column was scaled. */
  minimumScalingFactor?: number;
  /** The largest factor by which a row or column was scaled. */
  maximumScalingFactor?: number;
  /** The refinement steps of the latest solve: the most that any right-hand side took. */
  iterativeRefinements?: number;
  /** An iterative back-end's iterations in the latest solve: the most that any right-hand side took. */
  iterations?: number;
  /** The 2-norm of `b - Ax` that it left: the worst over the right-hand sides. */
  residualNorm?: number;
  /** `|b - Ax| / (|A| |x| + |b|)` in the infinity norm: the worst over the right-hand sides. */
  backwardError?: number;
  /** The largest `|b - Ax| / (|A| |x| + |b|)`, entry by entry, over the equations where the divisor is not tiny. */
  backwardError1?: number;
  /** The like for the other equations, with the row's norm times that of `x` in place of `|b|`. */
  backwardError2?: number;
  /** Under `estimateError`, the condition number that goes with `backwardError1`. */
  conditionNumber1?: number;
  /** Under `estimateError`, the condition number that goes with `backwardError2`. */
  conditionNumber2?: number;
  /** Under `estimateError`, an estimated bound on `|x - exact x| / |x|` in the infinity norm. */
  forwardError?: number;
}
