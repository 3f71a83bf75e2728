import type { OptionRules } from '../../contract/control';

/** The controls of presolve. */
export interface PresolveControl {
  /** The most passes over the problem. Default 25. */
  maxNbrPasses: number;
}

/** The range and default of each. */
export const PRESOLVE_RULES: OptionRules<PresolveControl> = {
  maxNbrPasses: { type: 'integer', min: 0, default: 25 },
};
