// The keywords of the working-set and crossover methods.
import { setting, unused, type Keyword, type Settings } from '../../io/specfile/keyword';
import { COUNT, INTEGER, LOGICAL, MAGNITUDE, REAL, restricted } from '../../io/specfile/values';
import type { QpaControl } from '../working-set/control';
import { control, METHOD_KEYWORDS, sectionWith } from './common';

const FACTOR = restricted(REAL, 'a number from 1.1 to 1.0D+6', (value) => value >= 1.1 && value <= 1e6);

const raise = setting(FACTOR, (increaseRhoFactor) => ({ qpa: { increaseRhoFactor } }));
const weight = (name: 'rhoG' | 'rhoB'): Keyword =>
  setting(REAL, (rho) => ({ qpa: { [name]: rho > 0 ? rho : 'auto' } }));

export const QPA = sectionWith({
  ...METHOD_KEYWORDS,
  'maximum-dimension-of-schur-complement': setting(COUNT, (size) => ({ qpa: { maxSc: Math.min(size, 2000) } })),
  'feasibility-tolerance': control('stopAbsP', MAGNITUDE),
  'multiplier-tolerance': control('stopAbsD', MAGNITUDE),
  'increase-rho-g-factor': raise,
  'increase-rho-b-factor': raise,
  'solve-qp': setting(LOGICAL, (solveQp) => ({ solveQp })),
  'solve-within-bounds': setting(LOGICAL, (solveWithinBounds) => ({ solveWithinBounds })),
  ...unused(INTEGER, 'factorization-used', 'maximum-column-nonzeros-in-schur-complement', 'maximum-refinements'),
  ...unused(INTEGER, 'maximum-infeasible-iterations-before-rho-increase', 'maximum-number-of-cg-iterations'),
  ...unused(INTEGER, 'preconditioner-used', 'semi-bandwidth-for-band-preconditioner', 'full-max-fill-ratio'),
  ...unused(INTEGER, 'deletion-strategy', 'residual-monitor-interval', 'cold-start-strategy'),
  ...unused(REAL, 'infeasible-g-required-improvement-factor', 'infeasible-b-required-improvement-factor'),
  ...unused(REAL, 'pivot-tolerance-used', 'pivot-tolerance-used-for-dependencies', 'zero-pivot-tolerance'),
  ...unused(REAL, 'inner-iteration-relative-accuracy-required', 'inner-iteration-absolute-accuracy-required'),
  ...unused(LOGICAL, 'temporarily-perturb-constraint-bounds'),
});

export const QPC = sectionWith({
  ...METHOD_KEYWORDS,
  'initial-rho-g': weight('rhoG'),
  'initial-rho-b': weight('rhoB'),
  'no-qpa-phase': setting(LOGICAL, (noQpa) => ({ qpc: { noQpa } })),
  'no-qpb-phase': setting(LOGICAL, (noQpb) => ({ qpc: { noQpb } })),
  ...unused(REAL, 'on-bound-tolerance'),
  ...unused(LOGICAL, 'convex-problem', 'qpb-or-qpa'),
});

/** Turns QPA's two switches, whose meaning depends on each other, into a form. `qpc` knows only one. */
export function withForm({ solveQp, solveWithinBounds, ...others }: Settings, method: string): Settings {
  if (solveQp !== false || method !== 'QPA') return others;
  const form: QpaControl['form'] = solveWithinBounds ? 'bound-l1' : 'l1';
  return { ...others, qpa: { ...(others.qpa as object), form } };
}
