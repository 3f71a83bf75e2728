// From a checked model to an outcome: the bounds, convexity, presolve and the method.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { hasFiniteSum } from '../matrix/arrays';
import { isSemidefinite } from './convexity';
import { solveTask } from './methods';
import { firstCrossedBounds, originOf, type Model } from './model';
import type { Outcome, Task } from './outcome';
import { reduceModel } from './presolve/reduce';
import type { Run } from './run';
import { emptyMatrix } from './sparse';
import type { Point } from './types';
import { measureMerit } from './working-set/merit';
import type { Start } from './working-set/start';

/** A variable this near to a bound, relatively, is on it but for the rounding of presolve or a degenerate step. */
const ROUNDING = 1e-10;

/** Moves variables onto the bounds that they all but meet, if the point remains a solution. */
function snapped({ model, judge }: Task, outcome: Outcome): Outcome {
  const x = outcome.point.x.map((value, j) => {
    const isNear = (bound: number): boolean => Math.abs(value - bound) <= ROUNDING * Math.max(1, Math.abs(value));
    const [lower, upper] = [model.xl[j], model.xu[j]];
    return isNear(lower) && value - lower <= upper - value ? lower : isNear(upper) ? upper : value;
  });
  if (x.every((value, j) => value === outcome.point.x[j])) return outcome;
  const point = { ...outcome.point, x };
  return judge(point).worst <= 1 ? { ...outcome, point } : outcome;
}

/** Solves by way of presolve, unless that leaves doubt: a certificate must be one for the original model. */
function solveReduced(task: Task): Outcome | undefined {
  const { run } = task;
  // Presolve takes every constraint as one that must be met.
  if (!run.settings.presolve || run.settings.qpa.form !== 'qp') return undefined;
  const started = run.seconds;
  const { inform, model, restore } = reduceModel(task.model, run.settings.presolve, () => run.isInterrupted());
  run.inform.time.preprocess = run.seconds - started;
  if (model === task.model) return undefined;
  if (inform.status === Status.ok) {
    run.log(`Presolve left ${model.n} variables and ${model.m} constraints.`);
    const outcome = solveTask({ model, run, judge: (point) => task.judge(restore(point)) });
    if ([Status.ok, Status.iterations, Status.aborted].some((final) => final === outcome.status)) {
      run.inform.presolved = { n: model.n, m: model.m };
      return { ...outcome, point: restore(outcome.point) };
    }
  }
  run.log('The presolved problem gave no solution, so the original one is solved.');
  return undefined;
}

/** Solves a model. A warm start belongs to the model as it is, so it rules out presolve. */
export function solveModel(given: Model, run: Run, start?: Start): Outcome {
  if (firstCrossedBounds(given) >= 0) return { status: Status.badBounds, point: originOf(given) };
  const { n } = given;
  const { justFeasible } = run.settings;
  const model = justFeasible ? { ...given, H: emptyMatrix(n, n), g: new Float64Array(n), f: 0 } : given;
  const task = { model, run, judge: (point: Point) => measureMerit(model, point, run.settings) };
  try {
    run.inform.convex = isSemidefinite(model.H, run);
    const outcome = (start ? undefined : solveReduced(task)) ?? solveTask(task, start);
    const isClaim = outcome.status === Status.ok || outcome.certificate;
    if (!isClaim && !Object.values(outcome.point).every(hasFiniteSum)) return { ...outcome, point: originOf(model) };
    return outcome.isExact ? snapped(task, outcome) : outcome;
  } catch (error) {
    if (!(error instanceof SolverError && error.code === 'aborted')) throw error;
    return { status: Status.aborted, point: originOf(model) };
  }
}
