// From a checked model to an outcome: the bounds, convexity, presolve and the method.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { isSemidefinite } from './convexity';
import { solveConvex } from './interior/convex';
import { diagnosisOf, findFeasible } from './interior/diagnosis';
import { solveNonconvex } from './interior/nonconvex';
import { firstCrossedBounds, originOf, type Model } from './model';
import { measure } from './optimality';
import type { Outcome, Task } from './outcome';
import { reduceModel } from './presolve/reduce';
import type { Run } from './run';
import { emptyMatrix } from './sparse';
import type { Point } from './types';

function solveTask(task: Task): Outcome {
  const { model, judge, run } = task;
  if (model.n + model.m === 0) {
    const point = originOf(model);
    return { status: judge(point).worst <= 1 ? Status.ok : Status.stalled, point };
  }
  if (run.settings.justFeasible) return findFeasible(task);
  return (run.inform.convex ? solveConvex : solveNonconvex)(task, diagnosisOf(task));
}

/** Solves by way of presolve, unless that leaves doubt: a certificate must be one for the original model. */
function solveReduced(task: Task): Outcome | undefined {
  const { run } = task;
  if (!run.settings.presolve) return undefined;
  const started = run.seconds;
  const { status, model, restore } = reduceModel(task.model, run.settings.presolve, () => run.isInterrupted());
  run.inform.time.preprocess = run.seconds - started;
  if (model === task.model) return undefined;
  if (status === Status.ok) {
    run.log(`Presolve left ${model.n} variables and ${model.m} constraints.`);
    const outcome = solveTask({ model, run, judge: (point) => task.judge(restore(point)) });
    if (outcome.status === Status.ok || run.mustStop()) {
      run.inform.presolved = { n: model.n, m: model.m };
      return { status: outcome.status && run.mustStop()!, point: restore(outcome.point) };
    }
  }
  run.log('The presolved problem gave no solution, so the original one is solved.');
  return undefined;
}

/** Solves a model. */
export function solveModel(given: Model, run: Run): Outcome {
  if (firstCrossedBounds(given) >= 0) return { status: Status.badBounds, point: originOf(given) };
  const { n } = given;
  const { justFeasible } = run.settings;
  const model = justFeasible ? { ...given, H: emptyMatrix(n, n), g: new Float64Array(n), f: 0 } : given;
  const task = { model, run, judge: (point: Point) => measure(model, point, run.settings) };
  try {
    run.inform.convex = isSemidefinite(model.H, run);
    return solveReduced(task) ?? solveTask(task);
  } catch (error) {
    if (!(error instanceof SolverError && error.code === 'aborted')) throw error;
    return { status: Status.aborted, point: originOf(model) };
  }
}
