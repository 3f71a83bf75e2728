import type { OptionRules } from '../../contract/control';

/** The controls of presolve. A frequency of `k` tries a transformation in every `k`th pass from the first; 0, never. */
export interface PresolveControl {
  /** The most passes over the problem. Default 25. */
  maxNbrPasses: number;
  /** No transformation starts after this many. By default there is no limit. */
  maxNbrTransforms: number;
  /** Whether the objective and multipliers may be argued from. If not, every feasible point is kept. Default `true`. */
  dualTransformations: boolean;
  /** Whether a variable without cost that can always satisfy its constraints goes, with them. Default `true`. */
  redundantXc: boolean;
  /** The frequency for redundant, forcing and duplicate rows, doubleton equations and bound tightening. Default 1. */
  primalConstraintsFreq: number;
  /** The frequency for dominated columns and bounds on the multipliers. Default 1. */
  dualConstraintsFreq: number;
  /** The frequency for linear variables that are in one constraint. Default 1. */
  singletonColumnsFreq: number;
  /** The frequency for linear variables that are in two constraints, or in a few short ones. Default 1. */
  doubletonColumnsFreq: number;
  /** The frequency for variables that are in no constraint. Default 1. */
  uncVariablesFreq: number;
  /** The frequency for linear variables whose columns are multiples of each other. Default 1. */
  dependentVariablesFreq: number;
  /** The frequency for cancelling entries of `A` with multiples of equations. Default 1. */
  sparsifyRowsFreq: number;
  /** `tightest` adds the bounds on `x` that constraints imply; `loosest`, only to remove one. Default `loosest`. */
  finalXBounds: 'loosest' | 'tightest';
  /** With `tightest`, a bound must move by this share of its size, or of 1 if that is more. Default 1e-3. */
  minRelImprove: number;
  /** A constraint is infeasible if it must miss by more than this share of its terms, or of 1. Default 1e-7. */
  cAccuracy: number;
  /** The same for an entry of `Hx + g - A'y - z`, in calling a problem unbounded. Default 1e-7. */
  zAccuracy: number;
  /** A pivot is at least this share of the largest entry of its row, and of each that it cancels. Default 1e-3. */
  pivotTol: number;
  /** No term added to `A` or `g` is more than this many times their largest given entry. Default 1e3. */
  maxGrowthFactor: number;
}

const frequency = { type: 'integer', min: 0, default: 1 } as const;
const accuracy = { type: 'number', min: 0, max: 1, default: 1e-7 } as const;

/** The range and default of each. */
export const PRESOLVE_RULES: OptionRules<PresolveControl> = {
  maxNbrPasses: { type: 'integer', min: 0, default: 25 },
  maxNbrTransforms: { type: 'integer', min: 0, default: Number.MAX_SAFE_INTEGER },
  dualTransformations: { type: 'boolean', default: true },
  redundantXc: { type: 'boolean', default: true },
  primalConstraintsFreq: frequency,
  dualConstraintsFreq: frequency,
  singletonColumnsFreq: frequency,
  doubletonColumnsFreq: frequency,
  uncVariablesFreq: frequency,
  dependentVariablesFreq: frequency,
  sparsifyRowsFreq: frequency,
  finalXBounds: { type: 'choice', choices: ['loosest', 'tightest'], default: 'loosest' },
  minRelImprove: { type: 'number', min: 0, default: 1e-3 },
  cAccuracy: accuracy,
  zAccuracy: accuracy,
  pivotTol: { type: 'number', min: 0, max: 1, default: 1e-3 },
  maxGrowthFactor: { type: 'number', min: 1, default: 1e3 },
};
