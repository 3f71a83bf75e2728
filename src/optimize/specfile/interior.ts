// The keywords of the interior-point methods, and of SBLS, which holds their linear systems.
import { setting, unused, wordFor, type Keyword } from '../../io/specfile/keyword';
import { COUNT, INTEGER, LOGICAL, MAGNITUDE, REAL } from '../../io/specfile/values';
import { control, METHOD_KEYWORDS, sectionWith, SHARE } from './common';

const SYSTEMS = ['auto', 'schur', 'augmented'];

const system = setting(INTEGER, (code, warn) => ({ system: wordFor(code, SYSTEMS, 'auto', warn) }));
const maxCol = setting(INTEGER, (entries) => (entries < 1 ? undefined : { maxCol: entries }));
const refinements = setting(COUNT, (maxIterativeRefinements) => ({ linearControl: { maxIterativeRefinements } }));

const INTERIOR_KEYWORDS: Record<string, Keyword> = {
  ...METHOD_KEYWORDS,
  'initial-barrier-parameter': setting(REAL, (muzero) => ({ muzero: muzero > 0 ? muzero : 'auto' })),
  'maximum-poor-iterations-before-infeasible': setting(INTEGER, (count) => ({ infeasMax: Math.max(1, count) })),
  'poor-iteration-tolerance': control('reduceInfeas', SHARE),
  'just-find-feasible-point': control('justFeasible', LOGICAL),
  ...unused(INTEGER, 'indicator-type-used'),
  ...unused(REAL, 'primal-indicator-tolerance', 'primal-dual-indicator-tolerance', 'tapia-indicator-tolerance'),
  // GALAHAD's manuals and templates spell these in different ways.
  ...unused(REAL, 'minimum-initial-primal-feasibility', 'mininum-initial-primal-feasibility'),
  ...unused(REAL, 'minimum-initial-dual-feasibility', 'mininum-initial-dual-feasibility'),
  ...unused(LOGICAL, 'puiseux-series', 'puiseux-extrapolation'),
  ...unused(LOGICAL, 'remove-linear-dependencies', 'move-final-solution-onto-bound'),
};

export const LPB = sectionWith({
  ...INTERIOR_KEYWORDS,
  'absolute-primal-accuracy': control('stopAbsP', MAGNITUDE),
  'relative-primal-accuracy': control('stopRelP', MAGNITUDE),
  'absolute-dual-accuracy': control('stopAbsD', MAGNITUDE),
  'relative-dual-accuracy': control('stopRelD', MAGNITUDE),
  'absolute-complementary-slackness-accuracy': control('stopAbsC', MAGNITUDE),
  'relative-complementary-slackness-accuracy': control('stopRelC', MAGNITUDE),
  'required-barrier-value-before-pounce': control('muPounce', MAGNITUDE),
  ...unused(INTEGER, 'barrier-fixed-until-iteration', 'arc-used', 'series-order'),
  ...unused(REAL, 'feasibility-vs-complementarity-weight', 'minimum-potential-before-unbounded'),
  ...unused(REAL, 'balance-complementarity-factor', 'balance-complentarity-factor', 'balance-feasibility-factor'),
  ...unused(LOGICAL, 'balance-initial-complementarity', 'balance-initial-complentarity'),
  ...unused(LOGICAL, 'get-advanced-dual-variables', 'try-every-order-of-series', 'cross-over-solution'),
});

export const BLLSB = sectionWith({
  ...LPB.keywords,
  ...unused(LOGICAL, 'treat-separable-as-general', 'solve-reduced-pounce-system'),
});

export const QPB = sectionWith({
  ...INTERIOR_KEYWORDS,
  'primal-accuracy-required': control('stopAbsP', MAGNITUDE),
  'dual-accuracy-required': control('stopAbsD', MAGNITUDE),
  'complementary-slackness-accuracy-required': control('stopAbsC', MAGNITUDE),
  'minimum-barrier-before-final-extrapolation': control('muPounce', MAGNITUDE),
  'factorization-used': system,
  'maximum-column-nonzeros-in-schur-complement': maxCol,
  'maximum-refinements': refinements,
  'pivot-tolerance-used': setting(SHARE, (relativePivotTolerance) => ({ linearControl: { relativePivotTolerance } })),
  ...unused(
    INTEGER,
    'maximum-number-of-cg-iterations',
    'preconditioner-used',
    'semi-bandwidth-for-band-preconditioner',
  ),
  ...unused(INTEGER, 'extrapolate-solution', 'path-history-length', 'path-derivatives-used', 'path-fit-order'),
  ...unused(REAL, 'inner-dual-stop-tolerance', 'inner-complementarity-stop-tolerance', 'inner-stop-power'),
  ...unused(REAL, 'inner-iteration-relative-accuracy-required', 'inner-iteration-absolute-accuracy-required'),
  ...unused(REAL, 'inner-iteration-fraction-optimality-required', 'initial-trust-region-radius'),
  ...unused(REAL, 'pivot-tolerance-used-for-dependencies', 'zero-pivot-tolerance'),
  ...unused(LOGICAL, 'start-at-analytic-center', 'primal-barrier-used'),
});

export const SBLS = sectionWith({
  'factorization-used': system,
  'maximum-column-nonzeros-in-schur-complement': maxCol,
  'maximum-refinements': refinements,
  ...unused(INTEGER, 'preconditioner-used', 'semi-bandwidth-for-band-preconditioner'),
  ...unused(INTEGER, 'has-a-changed', 'has-h-changed', 'has-c-changed'),
  ...unused(REAL, 'minimum-diagonal', 'pivot-tolerance-used', 'pivot-tolerance-used-for-basis', 'zero-pivot-tolerance'),
  ...unused(LOGICAL, 'find-basis-by-transpose', 'check-for-reliable-basis', 'remove-linear-dependencies'),
  ...unused(LOGICAL, 'affine-constraints', 'perturb-to-make-+ve-definite', 'get-norm-residual'),
});
