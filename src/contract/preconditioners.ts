import type { OptionRules } from './control';

/** The preconditioners that have a name. */
export const PRECONDITIONERS = ['none', 'jacobi', 'ilu', 'spai', 'amg'] as const;
/** The Krylov methods. */
export const KRYLOV_METHODS = ['cg', 'minres', 'symmbk', 'gmres', 'bicgstab', 'cgs'] as const;

/** How algebraic multigrid builds its levels and cycles through them. */
export interface AmgOptions {
  /** A connection is strong if it is at least this share of its row's strongest. Default 0.25. */
  strength: number;
  /**
   * A second pass of coarsening gives strongly connected fine points a coarse one in common. The default, `auto`, makes
   * it on levels with up to 16 entries a row: on denser ones it adds much fill and saves few iterations.
   */
  passes: 1 | 2 | 'auto';
  /** The coarsening steps from one level to the next. Default 1. */
  aggressive: number;
  /** Interpolation weights up to this share of their row's largest are dropped. Default 0. */
  truncation: number;
  /** The most coarse levels. Default 100. */
  maxLevels: number;
  /** A level of no more points than this is the coarsest. Default 1. */
  maxPoints: number;
  /** Coarsening ends when a step would keep more than this share of the points. Default 0.8. */
  reduction: number;
  /** Gauss-Seidel sweeps forwards before the coarse correction and backwards after it. Default `gauss-seidel`. */
  smoother: 'gauss-seidel' | 'jacobi';
  /** The damping of Jacobi sweeps. Default 0.8. */
  damping: number;
  /** The sweeps before the coarse correction. Default 2. */
  preSmoothing: number;
  /** The sweeps after it. The symmetric methods need as many as before it. Default 2. */
  postSmoothing: number;
  /** The V-cycles in one application. Default 1. */
  cycles: number;
  /**
   * A back-end's name, or `gauss-seidel` or `jacobi` for sweeps. The default, `auto`, is `gls` or `ma48` by size; but
   * sweeps where they have no substitute, or where coarsening failed on a level of more than 2000 points.
   */
  coarseSolver: string;
  /** The iterations where sweeps solve the coarsest level. Default 10. */
  coarseIterations: number;
}

/** The options under `control.amg`. */
export interface AmgControl extends AmgOptions {
  /**
   * The method that the `amg` back-end runs its cycles under, or `none` for cycles alone. The default, `auto`, is `cg`
   * for a symmetric positive definite matrix and `gmres` for any other.
   */
  krylov: 'auto' | 'none' | (typeof KRYLOV_METHODS)[number];
}

/** How the sparse approximate inverse M is built. */
export interface SpaiOptions {
  /** The most entries in a column of a block's inverse. Default 10. */
  maxEntries: number;
  /** A column is done when that of `A M - I` has this 2-norm. Default 0.1. */
  tolerance: number;
  /** Whether the gain from a further entry is computed exactly, or estimated from below. Default `exact`. */
  gain: 'exact' | 'estimated';
  /** The entries that a column may gain in one step. Default 1. */
  entriesPerStep: number;
  /** Whether only the diagonal blocks of the block triangular form are inverted. Default `true`. */
  blockTriangular: boolean;
}

/** How the incomplete LU factors are built. */
export interface IluOptions {
  /** Entries of the equilibrated matrix below this size are dropped as it is eliminated. Default 0.001. */
  dropTolerance: number;
}

/** The options of each preconditioner that has any. They apply under every back-end that uses it. */
export interface PreconditionerControls {
  /** The options of `amg`, as a back-end or a preconditioner. */
  amg: AmgControl;
  /** The options of `spai`. */
  spai: SpaiOptions;
  /** The options of `ilu`. */
  ilu: IluOptions;
}

export const AMG_RULES: OptionRules<AmgOptions> = {
  strength: { type: 'number', min: 0, max: 1, default: 0.25 },
  passes: { type: 'integer', min: 1, max: 2, choices: ['auto'], default: 'auto' },
  aggressive: { type: 'integer', min: 1, default: 1 },
  truncation: { type: 'number', min: 0, max: 1, default: 0 },
  maxLevels: { type: 'integer', min: 1, default: 100 },
  maxPoints: { type: 'integer', min: 1, default: 1 },
  reduction: { type: 'number', min: 0.5, max: 1, default: 0.8 },
  smoother: { type: 'choice', choices: ['gauss-seidel', 'jacobi'], default: 'gauss-seidel' },
  damping: { type: 'number', min: 0.01, max: 1, default: 0.8 },
  preSmoothing: { type: 'integer', min: 0, default: 2 },
  postSmoothing: { type: 'integer', min: 0, default: 2 },
  cycles: { type: 'integer', min: 1, default: 1 },
  coarseSolver: { type: 'string', default: 'auto' },
  coarseIterations: { type: 'integer', min: 1, default: 10 },
};

export const PRECONDITIONER_RULES: {
  readonly [Name in keyof PreconditionerControls]: OptionRules<PreconditionerControls[Name]>;
} = {
  amg: { ...AMG_RULES, krylov: { type: 'choice', choices: ['auto', 'none', ...KRYLOV_METHODS], default: 'auto' } },
  spai: {
    maxEntries: { type: 'integer', min: 1, default: 10 },
    tolerance: { type: 'number', min: 0, max: 0.99, default: 0.1 },
    gain: { type: 'choice', choices: ['exact', 'estimated'], default: 'exact' },
    entriesPerStep: { type: 'integer', min: 1, default: 1 },
    blockTriangular: { type: 'boolean', default: true },
  },
  ilu: { dropTolerance: { type: 'number', min: 0, default: 0.001 } },
};
