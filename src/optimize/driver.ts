// From a checked model to an outcome: the bounds, convexity, presolve and the method.
import { Status } from '../contract/status';
import { isSemidefinite } from './convexity';
import { solveConvex } from './interior/convex';
import { diagnosisOf, findFeasible } from './interior/diagnosis';
import { solveNonconvex } from './interior/nonconvex';
import { firstCrossedBounds, originOf, type Model } from './model';
import { measure, type Judge } from './optimality';
import type { Outcome, Task } from './outcome';
import type { Run } from './run';

function solveTask(task: Task): Outcome {
  if (task.run.settings.justFeasible) return findFeasible(task);
  return (task.run.inform.convex ? solveConvex : solveNonconvex)(task, diagnosisOf(task));
}

/** Solves a model. By default `judge` measures points against the model itself. */
export function solveModel(
  model: Model,
  run: Run,
  judge: Judge = (point) => measure(model, point, run.settings),
): Outcome {
  if (firstCrossedBounds(model) >= 0) return { status: Status.badBounds, point: originOf(model) };
  run.inform.convex = isSemidefinite(model.H, run);
  return solveTask({ model, judge, run });
}
