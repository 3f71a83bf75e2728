import type { OptionRules } from 'sparsolve/backend';
import { MARKOWITZ_RULES, type MarkowitzOptions } from 'sparsolve/internal';

/** The options under `control.ma48`. */
export interface Ma48Options extends MarkowitzOptions {
  /** The density of a block's reduced matrix above which dense kernels finish it; 1 for never. Default 0.5. */
  switchToDense: number;
  /** Columns to eliminate last, counted from 0. When only they change, a factorization keeps the others' work. */
  lateColumns: ArrayLike<number> | undefined;
  /** Whether a further factorization starts from the pivots of the previous one. Default `true`. */
  reusePivots: boolean;
}

export const MA48_RULES: OptionRules<Ma48Options> = {
  ...MARKOWITZ_RULES,
  switchToDense: { type: 'number', min: 0, max: 1, default: 0.5 },
  lateColumns: { type: 'object' },
  reusePivots: { type: 'boolean', default: true },
};
