import type { OptionRules } from '../../contract/control';
import { LIMIT_RULES, type ReadLimits } from '../../io/limits';

/** How to read an MPS or QPS file. */
export interface ReadProblemOptions extends ReadLimits {
  /** Whether fields are parted by blanks (`free`) or stand in set columns (`fixed`). Default `auto`. */
  format?: 'auto' | 'free' | 'fixed';
  /** Whether to read integer variables as continuous ones, rather than refuse them. Default `false`. */
  relax?: boolean;
  /** The name of the set of `RHS` to read; by default the first. */
  rhs?: string;
  /** The same for `RANGES`. */
  ranges?: string;
  /** The same for `BOUNDS`. */
  bounds?: string;
}

export const READ_RULES: OptionRules<Required<ReadProblemOptions>> = {
  ...LIMIT_RULES,
  format: { type: 'choice', choices: ['auto', 'free', 'fixed'] },
  relax: { type: 'boolean' },
  rhs: { type: 'string' },
  ranges: { type: 'string' },
  bounds: { type: 'string' },
};
