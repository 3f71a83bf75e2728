import { badInput, SolverError } from '../contract/error';
import { requireKnownKeys } from '../contract/options';
import { Status } from '../contract/status';
import { shown, suggest } from '../contract/suggest';
import { asSolverError } from '../facade/failure';
import type { SolverName } from '../facade/request';
import type { InitializeOptions, Solver } from '../facade/types';
import type { Registry } from '../registry/registry';
import { settingsOf, type OptimizeControl, type Settings } from './control';
import { solveModel } from './driver';
import { LinearSolvers } from './linear-solvers';
import { METHODS } from './methods';
import { isLinear } from './model';
import { modelOf, signOf } from './problem';
import { resultOf } from './result';
import { Run } from './run';
import type { OptimizeResult, Problem, WarmStart } from './types';
import { checkStart } from './working-set/start';

/** How to optimize. */
export interface OptimizeOptions {
  /**
   * By interior points, `lpb` for a linear program or `qpb` for any; by a working set, `qpa`; or `qpc` for one after the
   * other. The default, `auto`, takes `lpb` or `qpb`.
   */
  readonly method?: (typeof METHODS)[number];
  /** The controls that differ from their defaults. */
  readonly control?: Partial<OptimizeControl>;
  /** The back-ends that `control.linearSolver` chooses from; by default the built-in ones. */
  readonly registry?: Registry;
}

/** How to optimize one problem. */
export interface OptimizeOnceOptions extends OptimizeOptions {
  /** Where `qpa` starts. */
  readonly start?: WarmStart;
}

/** Solves one problem after another, and analyses their matrices again only when the structure changes. */
export interface Optimizer extends Disposable {
  /** Solves a problem; by a working set, from `start` if that is given. */
  optimize(problem: Problem, start?: WarmStart): OptimizeResult;
  /** Releases the analyses and factors. A further problem makes new ones. */
  terminate(): void;
}

/** The facade's function of that name. */
export type Initialize = (name: SolverName, options: InitializeOptions) => Solver;

function methodOf(given: unknown = 'auto'): (typeof METHODS)[number] {
  const method = METHODS.find((name) => name === String(given).toLowerCase());
  if (!method) throw badInput('bad-option', `There is no method ${shown(given)}. ${suggest(String(given), METHODS)}`);
  return method;
}

/** The options, checked, with the solvers that outlast a problem. */
export class Workbench implements Optimizer {
  readonly settings: Settings;
  private readonly method: (typeof METHODS)[number];
  private readonly solvers: LinearSolvers;
  private isBusy = false;

  constructor(options: OptimizeOptions, initialize: Initialize) {
    requireKnownKeys(options, ['method', 'control', 'registry'], 'The options');
    this.method = methodOf(options.method);
    const { linearSolver, linearControl } = (this.settings = settingsOf(options.control ?? {}));
    if (this.settings.qpa.form !== 'qp' && this.method !== 'qpa')
      throw badInput('bad-option', `The form ${this.settings.qpa.form} needs method: 'qpa'.`);
    const make = (): Solver => initialize(linearSolver, { control: linearControl, registry: options.registry });
    // A wrong name or control is an error even where presolve leaves nothing to factorize.
    make().terminate();
    this.solvers = new LinearSolvers(make);
  }

  optimize(problem: Problem, start?: WarmStart): OptimizeResult {
    return this.running((run) => {
      if (start !== undefined && this.method !== 'qpa' && !(this.method === 'qpc' && this.settings.qpc.noQpb))
        throw badInput('bad-option', "An interior-point method takes no start. Use method: 'qpa'.");
      const model = modelOf(problem, this.settings);
      if (this.method === 'lpb' && !isLinear(model))
        throw badInput('not-linear', "lpb takes linear programs, but this problem has a Hessian. Use 'qpb'.");
      if (this.method === 'auto') run.inform.method = isLinear(model) ? 'lpb' : 'qpb';
      run.sign = signOf(problem);
      const outcome = solveModel(model, run, start === undefined ? undefined : checkStart(start, model, run.sign));
      return resultOf(model, outcome, run, problem);
    });
  }

  /** Does the work of one problem. */
  running<Result>(work: (run: Run) => Result): Result {
    this.requireIdle();
    this.isBusy = true;
    try {
      return work(new Run(this.settings, this.solvers, this.method));
    } catch (error) {
      throw asSolverError(error, 'The optimization');
    } finally {
      this.isBusy = false;
    }
  }

  terminate(): void {
    this.requireIdle();
    this.solvers.terminate();
  }

  [Symbol.dispose](): void {
    this.terminate();
  }

  private requireIdle(): void {
    if (this.isBusy)
      throw new SolverError(Status.callOrder, 'call-order', 'An optimizer cannot be called from its own callback.');
  }
}
