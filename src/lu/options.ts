import type { BackendContext } from '../contract/backend';
import type { OptionRules } from '../contract/control';
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import type { CompressedPattern } from '../matrix/types';
import { identityPermutation } from '../ordering/permutation';
import { asOneBlock, blockTriangularForm, withMinimumBlockSize, type BlockForm } from './block-form';
import type { Tolerances } from './tolerances';

/** The options that `ma48` and `gls` share. */
export interface MarkowitzOptions {
  /** A smaller block of the block triangular form joins the next; the matrix's order gives one block. Default 1. */
  minimumBlockSize: number;
  /** The most columns that the search for a pivot reads, or 0 for the full Markowitz search. Default 3. */
  searchColumns: number;
  /** Whether pivots keep to the diagonal while it has a stable one. The matrix is then one block. Default `false`. */
  diagonalPivoting: boolean;
  /** Entries of the scaled matrix below this size are dropped as it is eliminated. Default 0. */
  dropTolerance: number;
  /** Whether the analysis fails on a pattern that no values can give full rank. Default `false`. */
  requireStructuralRank: boolean;
  /** The elimination gives up, with status -50, past this many sparse flops for each entry. By default it never does. */
  workLimit: number;
}

export const MARKOWITZ_RULES: OptionRules<MarkowitzOptions> = {
  minimumBlockSize: { type: 'integer', min: 1, default: 1 },
  searchColumns: { type: 'integer', min: 0, default: 3 },
  diagonalPivoting: { type: 'boolean', default: false },
  dropTolerance: { type: 'number', min: 0, default: 0 },
  requireStructuralRank: { type: 'boolean', default: false },
  workLimit: { type: 'number', min: 0, default: Infinity },
};

/** The block form that the options ask for. */
export function blockFormFor(pattern: CompressedPattern, options: MarkowitzOptions): BlockForm {
  const { m, n } = pattern;
  const form = blockTriangularForm(pattern);
  const { structuralRank } = form;
  if (options.requireStructuralRank && structuralRank < Math.min(m, n)) {
    throw new SolverError(
      Status.factorization,
      'structurally-singular',
      `The pattern allows this ${m} x ${n} matrix a rank of only ${structuralRank}, whatever its values. ` +
        'Look for empty rows and columns, or unset requireStructuralRank.',
    );
  }
  if (!options.diagonalPivoting) return withMinimumBlockSize(form, options.minimumBlockSize);
  return asOneBlock(identityPermutation(m), identityPermutation(n), structuralRank);
}

/** The tolerances that the controls ask for. */
export function tolerancesFor(
  { control, options }: BackendContext<MarkowitzOptions>,
  zeroPivot: number,
  density: number,
): Tolerances {
  return {
    threshold: control.relativePivotTolerance,
    zeroPivot,
    zeroEntry: zeroPivot,
    drop: options.dropTolerance,
    density,
    workLimit: options.workLimit,
  };
}
