import { ORDERINGS, PIVOT_CONTROLS, SCALINGS, type CommonControl, type OptionRules } from './control';

/** The range and default of every common control. */
export const CONTROL_RULES: OptionRules<CommonControl> = {
  ordering: { type: 'choice', choices: ORDERINGS, default: 'auto' },
  nodeAmalgamation: { type: 'integer', min: 1, default: 8 },
  scaling: { type: 'choice', choices: SCALINGS, default: 'auto' },
  scaleMaxit: { type: 'integer', min: 1, default: 10 },
  pivotControl: { type: 'choice', choices: PIVOT_CONTROLS, default: 'threshold' },
  relativePivotTolerance: { type: 'number', min: 0, max: 1, default: 0.01 },
  zeroPivotTolerance: { type: 'number', min: 0, max: 1, choices: ['auto'], default: 'auto' },
  absolutePivotTolerance: { type: 'number', min: 0, default: 0 },
  maxIterativeRefinements: { type: 'integer', min: 0, default: 10 },
  acceptableResidualRelative: { type: 'number', min: 0, default: 0 },
  acceptableResidualAbsolute: { type: 'number', min: 0, default: 0 },
  verify: { type: 'boolean', default: true },
  estimateError: { type: 'boolean', default: false },
  backwardErrorTolerance: { type: 'number', min: 0, default: 1e-10 },
  consistencyTolerance: { type: 'number', min: 0, default: 1e-10 },
  outOfRange: { type: 'choice', choices: ['error', 'ignore'], default: 'error' },
  threads: { type: 'integer', min: 1, max: 64, choices: ['auto'], default: 'auto' },
  kernels: { type: 'choice', choices: ['wasm', 'blas'], default: 'wasm' },
  onProgress: { type: 'function' },
  signal: { type: 'object' },
  log: { type: 'function' },
};
