// The methods, each on a model that presolve may have reduced.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { solveConvex } from './interior/convex';
import { diagnosisOf, findFeasible } from './interior/diagnosis';
import { solveNonconvex } from './interior/nonconvex';
import { originOf } from './model';
import { scaledTask, type Outcome, type ScaledTask, type Task } from './outcome';
import { solveByWorkingSet } from './working-set/qpa';
import type { Start } from './working-set/start';

/** The names of the methods. */
export const METHODS = ['auto', 'lpb', 'qpb', 'qpa', 'qpc'] as const;

function byInteriorPoints(task: ScaledTask): Outcome {
  return (task.run.inform.convex ? solveConvex : solveNonconvex)(task, diagnosisOf(task));
}

/** `pivots` is how many iterations for each variable and constraint it may take, unless `control.maxit` says. */
function byWorkingSet(task: ScaledTask, start: Start, pivots: number): Outcome {
  const { model, run } = task;
  const outcome = solveByWorkingSet(
    task,
    start,
    run.inform.iterations + 2000 + Math.ceil(pivots * (model.n + model.m)),
  );
  return { ...outcome, isExact: outcome.status === Status.ok };
}

/** Interior points, then a working set drawn from their solution, which stands if the second phase fails. */
function byCrossover(task: ScaledTask): Outcome {
  const { run } = task;
  const interior = byInteriorPoints(task);
  if (interior.status !== Status.ok && interior.status !== Status.stalled) return interior;
  try {
    const exact = run.during('crossover', () => byWorkingSet(task, interior.point, 0.1));
    if (exact.status === Status.ok || interior.status !== Status.ok) return exact;
  } catch (error) {
    // A Cholesky back-end serves the first phase only.
    if (!(error instanceof SolverError && error.status === Status.notDefinite)) throw error;
  }
  run.log('The working-set phase failed, so the interior solution stands.');
  return interior;
}

/** Solves a task by the run's method. */
export function solveTask(given: Task, start: Start = {}): Outcome {
  const { model, judge, run } = given;
  const { method } = run.inform;
  const { justFeasible, qpc } = run.settings;
  const endsByWorkingSet = method === 'qpa' || (method === 'qpc' && !qpc.noQpa);
  if (model.n + model.m === 0) {
    const point = originOf(model);
    return { status: judge(point).worst <= 1 ? Status.ok : Status.stalled, point, isExact: endsByWorkingSet };
  }
  const task = scaledTask(given);
  if (!endsByWorkingSet) return justFeasible ? findFeasible(task) : byInteriorPoints(task);
  return method === 'qpa' || qpc.noQpb ? byWorkingSet(task, start, 50) : byCrossover(task);
}
