import type { Control, OptionRules } from '../contract/control';
import { badInput } from '../contract/error';
import { checkOptions, completeOptions, requireRecord } from '../contract/options';
import type { SolverName } from '../facade/request';
import { PRESOLVE_RULES, type PresolveControl } from './presolve/control';
import type { IterationReport } from './types';
import { QPA_RULES, QPC_RULES, type QpaControl, type QpcControl } from './working-set/control';

/** The controls of the optimization methods. */
export interface OptimizeControl {
  /** The back-end for the linear systems, or a list of them. Default `auto`. */
  linearSolver: SolverName;
  /** Controls for that back-end, which beat the method's own choices. `pivotControl` cannot be `modify`. */
  linearControl: Control;
  /** Whether to simplify the problem first, or the controls for doing so. Default `true`. */
  presolve: boolean | Partial<PresolveControl>;
  /** Whether to equilibrate the problem. Default `true`. */
  scale: boolean;
  /** The most iterations, over all phases. `auto`, the default, is 1000 for interior points, and grows with the size for a working set. */
  maxit: number | 'auto';
  /** The most seconds on the clock. By default there is no limit. */
  clockTimeLimit: number;
  /** The most seconds of processor time, over all threads; in a browser, on the clock. By default there is no limit. */
  cpuTimeLimit: number;
  /** A bound of this size or more is infinite. Default 1e19. */
  infinity: number;
  /** Two bounds that are no farther apart than this, relative to their size or to 1 if that is more, are one. Default 2^-52. */
  identicalBoundsTol: number;
  /** A constraint may be violated by this much. Default 1e-7. */
  stopAbsP: number;
  /** Or by this share of the sum of the sizes of its terms. Default 1e-7. */
  stopRelP: number;
  /** An entry of `Hx + g - A'y - z` may be this large. Default 1e-7. */
  stopAbsD: number;
  /** Or this share of the largest entry of those four terms. Default 1e-7. */
  stopRelD: number;
  /** The complementary slackness, and so the error in a convex objective, may be this large. Default 1e-7. */
  stopAbsC: number;
  /** Or this share of the objective. Default 1e-7. */
  stopRelC: number;
  /** Whether to ignore the objective, with any l1 penalties, and stop at any feasible point. Default `false`. */
  justFeasible: boolean;
  /** The linear system of a convex interior-point step. `auto` takes the one with less forecast work. Default `auto`. */
  system: 'auto' | 'augmented' | 'schur';
  /** A column of `A` with more entries than this stays out of the Schur complement. Default `auto`. */
  maxCol: number | 'auto';
  /** The most centrality corrections of a step. `auto` weighs a solve against a factorization. Default `auto`. */
  maxCorrections: number | 'auto';
  /** The first barrier parameter, in the scaled problem. Default `auto`. */
  muzero: number | 'auto';
  /** Below this barrier parameter a step may jump to the predicted active set; 0 bars that. Default 1e-5. */
  muPounce: number;
  /** After this many iterations without progress, the method looks for proof that there is no solution. Default 12. */
  infeasMax: number;
  /** Progress is a fall of the error to this share of its least value so far. Default 0.9. */
  reduceInfeas: number;
  /** The working-set method's own options. */
  qpa: Partial<QpaControl>;
  /** Which phases `qpc` runs. */
  qpc: Partial<QpcControl>;
  /** Called after each iteration. */
  onIteration: ((report: IterationReport) => void) | undefined;
  /** Ends the run with status -19 at its next step. Calls are synchronous, so abort it from `onIteration`. */
  signal: AbortSignal | undefined;
  /** Receives a line for each iteration and decision. Without it nothing is printed. */
  log: ((line: string) => void) | undefined;
}

/** Every control with its value. */
export type Settings = Omit<OptimizeControl, 'presolve' | 'qpa' | 'qpc'> & {
  qpa: QpaControl;
  qpc: QpcControl;
  presolve: Partial<PresolveControl> | undefined;
};

const tolerance = { type: 'number', min: 0, default: 1e-7 } as const;
const seconds = { type: 'number', min: 0, default: Infinity } as const;

/** The range and default of every control. `linearSolver` may also be a list, and `presolve` an object. */
export const OPTIMIZE_RULES: OptionRules<OptimizeControl> = {
  linearSolver: { type: 'string', default: 'auto' },
  linearControl: { type: 'object', default: {} },
  presolve: { type: 'boolean', default: true },
  scale: { type: 'boolean', default: true },
  maxit: { type: 'integer', min: 0, choices: ['auto'], default: 'auto' },
  clockTimeLimit: seconds,
  cpuTimeLimit: seconds,
  infinity: { type: 'number', min: 1, default: 1e19 },
  identicalBoundsTol: { type: 'number', min: 0, max: 1, default: Number.EPSILON },
  stopAbsP: tolerance,
  stopRelP: tolerance,
  stopAbsD: tolerance,
  stopRelD: tolerance,
  stopAbsC: tolerance,
  stopRelC: tolerance,
  justFeasible: { type: 'boolean', default: false },
  system: { type: 'choice', choices: ['auto', 'augmented', 'schur'], default: 'auto' },
  maxCol: { type: 'integer', min: 1, choices: ['auto'], default: 'auto' },
  maxCorrections: { type: 'integer', min: 0, max: 100, choices: ['auto'], default: 'auto' },
  muzero: { type: 'number', min: Number.MIN_VALUE, max: 1e100, choices: ['auto'], default: 'auto' },
  muPounce: { type: 'number', min: 0, default: 1e-5 },
  infeasMax: { type: 'integer', min: 1, default: 12 },
  reduceInfeas: { type: 'number', min: 0, max: 1, default: 0.9 },
  qpa: { type: 'object' },
  qpc: { type: 'object' },
  onIteration: { type: 'function' },
  signal: { type: 'object' },
  log: { type: 'function' },
};

/** Checks a caller's controls, and adds the defaults. */
export function settingsOf(given: unknown): Settings {
  requireRecord(given, 'control');
  const list = Array.isArray(given.linearSolver) ? given.linearSolver : undefined;
  const own = typeof given.presolve === 'object' && checkOptions(given.presolve, PRESOLVE_RULES, 'control.presolve');
  const plain = { ...given, ...(list && { linearSolver: undefined }), ...(own && { presolve: true }) };
  const control = completeOptions(plain, OPTIMIZE_RULES, 'control');
  const qpa = completeOptions(control.qpa ?? {}, QPA_RULES, 'control.qpa');
  const qpc = completeOptions(control.qpc ?? {}, QPC_RULES, 'control.qpc');
  if (qpc.noQpa && qpc.noQpb) throw badInput('bad-option', 'control.qpc cannot skip both of its phases.');
  if (control.signal && typeof control.signal.aborted !== 'boolean')
    throw badInput('bad-option', 'control.signal must be an AbortSignal, such as the signal of an AbortController.');
  if (control.linearControl.pivotControl === 'modify')
    throw badInput('bad-option', "control.linearControl.pivotControl cannot be 'modify', which hides a saddle point.");
  // The penalties of the l1 forms are part of the objective.
  if (control.justFeasible) qpa.form = 'qp';
  const needed = ({ qp: [], 'bound-l1': ['rhoG'], l1: ['rhoG', 'rhoB'] } as const)[qpa.form].find(
    (key) => qpa[key] === 'auto',
  );
  if (needed) throw badInput('bad-option', `The form ${qpa.form} needs a number for control.qpa.${needed}.`);
  const presolve = control.presolve ? own || {} : undefined;
  return { ...control, linearSolver: list ?? control.linearSolver, presolve, qpa, qpc };
}
