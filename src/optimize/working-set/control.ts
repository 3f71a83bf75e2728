import type { OptionRules } from '../../contract/control';

/** The options under `control.qpa`, for the working-set method alone or as the last phase of `qpc`. */
export interface QpaControl {
  /**
   * `qp` meets every constraint. `l1` minimizes the objective plus `rhoG` times the violations of the constraints and
   * `rhoB` times those of the bounds. `bound-l1` does so within the bounds. Default `qp`.
   */
  form: 'qp' | 'l1' | 'bound-l1';
  /** The weight of the constraints' violations; in the form `qp`, the first one. `auto`, the default, is for that form. */
  rhoG: number | 'auto';
  /** The same for the bounds. The form `l1` needs a number. */
  rhoB: number | 'auto';
  /** The factor by which a weight that proves too small is raised. Default 10. */
  increaseRhoFactor: number;
  /** The most changes of the working set between two factorizations. Default 50. */
  maxSc: number;
}

/** The options under `control.qpc`. */
export interface QpcControl {
  /** Whether to skip the interior-point phase. Default `false`. */
  noQpb: boolean;
  /** Whether to skip the working-set phase. Default `false`. */
  noQpa: boolean;
}

const weight = { type: 'number', min: Number.MIN_VALUE, max: 1e100, choices: ['auto'], default: 'auto' } as const;

/** The range and default of each. */
export const QPA_RULES: OptionRules<QpaControl> = {
  form: { type: 'choice', choices: ['qp', 'l1', 'bound-l1'], default: 'qp' },
  rhoG: weight,
  rhoB: weight,
  increaseRhoFactor: { type: 'number', min: 1.1, max: 1e6, default: 10 },
  maxSc: { type: 'integer', min: 0, max: 2000, default: 50 },
};

export const QPC_RULES: OptionRules<QpcControl> = {
  noQpb: { type: 'boolean', default: false },
  noQpa: { type: 'boolean', default: false },
};
