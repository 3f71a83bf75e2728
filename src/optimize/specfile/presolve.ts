// The keywords of PRESOLVE.
import { isAbout } from '../../io/specfile/common';
import { setting, unused, type Keyword } from '../../io/specfile/keyword';
import { COUNT, INTEGER, LOGICAL, MAGNITUDE, NAME, REAL, TEXT, type ValueType } from '../../io/specfile/values';
import type { PresolveControl } from '../presolve/control';
import { FROM_ONE, sectionWith, SHARE } from './common';

/** GALAHAD's symbols, and their numbers. What it calls non-degenerate bounds lie between the other two kinds. */
const BOUND_STATUS: ValueType<PresolveControl['finalXBounds']> = {
  expected: 'TIGHTEST, NON_DEGENERATE or LOOSEST',
  parse(word) {
    if (/^(tightest|0)$/i.test(word)) return 'tightest';
    return /^(non_?degenerate|loosest|1|2)$/i.test(word) ? 'loosest' : undefined;
  },
};

function control(name: keyof PresolveControl, type: ValueType<number | boolean | string>): Keyword {
  return setting(type, (value) => ({ [name]: value }));
}

/** A safeguard that GALAHAD's default all but turns off. Templates spell that value out, so it stands for our default. */
function safeguard(name: keyof PresolveControl, type: ValueType<number>, stock: number): Keyword {
  return setting(type, (value) => (isAbout(value, stock) ? undefined : { [name]: value }));
}

const COMPUTED = [
  'quadratic-value',
  'objective-constant',
  'gradient',
  'hessian',
  'constraints-matrix',
  // The manual has the second spelling.
  'constraints-values',
  'contraints-values',
  'constraints-bounds',
  ...['primal-variables', 'dual-variables', 'multipliers'].flatMap((part) => [`${part}-values`, `${part}-bounds`]),
];

export const PRESOLVE = sectionWith({
  'maximum-number-of-passes': control('maxNbrPasses', COUNT),
  'maximum-number-of-transformations': control('maxNbrTransforms', COUNT),
  'constraints-accuracy': control('cAccuracy', SHARE),
  'dual-variables-accuracy': control('zAccuracy', SHARE),
  'allow-dual-transformations': control('dualTransformations', LOGICAL),
  'remove-redundant-variables-constraints': control('redundantXc', LOGICAL),
  'primal-constraints-analysis-frequency': control('primalConstraintsFreq', COUNT),
  'dual-constraints-analysis-frequency': control('dualConstraintsFreq', COUNT),
  'singleton-columns-analysis-frequency': control('singletonColumnsFreq', COUNT),
  'doubleton-columns-analysis-frequency': control('doubletonColumnsFreq', COUNT),
  'unconstrained-variables-analysis-frequency': control('uncVariablesFreq', COUNT),
  'dependent-variables-analysis-frequency': control('dependentVariablesFreq', COUNT),
  'row-sparsification-frequency': control('sparsifyRowsFreq', COUNT),
  'primal-variables-bound-status': control('finalXBounds', BOUND_STATUS),
  'pivoting-threshold': safeguard('pivotTol', SHARE, 1e-10),
  'minimum-relative-bound-improvement': safeguard('minRelImprove', MAGNITUDE, 1e-10),
  'maximum-growth-factor': safeguard('maxGrowthFactor', FROM_ONE, 1e8),
  ...unused(INTEGER, 'maximum-percentage-row-fill', 'transformations-buffer-size', 'transformations-file-device'),
  ...unused(REAL, 'infinity-value'),
  ...unused(TEXT, 'transformations-file-name'),
  ...unused(LOGICAL, ...COMPUTED.map((part) => `compute-${part}`)),
  // Each takes a symbol or its number.
  ...unused(NAME, 'print-level', 'presolve-termination-strategy', 'transformations-file-status'),
  ...unused(NAME, 'primal-feasibility-check', 'dual-feasibility-check'),
  ...unused(NAME, 'active-multipliers-sign', 'inactive-multipliers-value'),
  ...unused(NAME, 'active-dual-variables-sign', 'inactive-dual-variables-value'),
  ...unused(NAME, 'dual-variables-bound-status', 'constraints-bound-status', 'multipliers-bound-status'),
});
