// Auxiliary linear programs, always feasible and bounded, whose solutions prove a model infeasible or unbounded.
import { Status } from '../../contract/status';
import { proveInfeasibleFrom, proveUnbounded, unscaledRay } from '../certificates';
import { primalPoint, type Model } from '../model';
import { measure, type Errors } from '../optimality';
import { scaledTask, type Outcome, type ScaledTask } from '../outcome';
import { emptyMatrix, product, stacked, withColumns } from '../sparse';
import type { Certificate, Point } from '../types';
import { timesEach } from '../vectors';
import { solveConvex } from './convex';
import type { Diagnose } from './search';

/** Only a proof ends an auxiliary problem early, so its tolerances are as tight as can be met. */
const TIGHT = { stopAbsP: 1e-12, stopRelP: 1e-12, stopAbsD: 1e-12, stopRelD: 1e-12, stopAbsC: 1e-14, stopRelC: 1e-10 };

/** Minimizes the sum of the violations, with a variable for each finite side of each constraint. */
function elastic({ n, m, A, cl, cu, xl, xu }: Model): Model {
  const [rows, signs]: number[][] = [[], []];
  for (let i = 0; i < m; i++) {
    if (cl[i] > -Infinity) signs[rows.push(i) - 1] = 1;
    if (cu[i] < Infinity) signs[rows.push(i) - 1] = -1;
  }
  const size = n + rows.length;
  const [g, lower, upper] = [1, 0, Infinity].map((value) => new Float64Array(size).fill(value));
  lower.set(xl);
  upper.set(xu);
  const H = emptyMatrix(size, size);
  return { n: size, m, H, g: g.fill(0, 0, n), f: 0, A: withColumns(A, rows, signs), cl, cu, xl: lower, xu: upper };
}

/** Minimizes the slope over the directions, up to length 1, that no bound stops and along which `H` vanishes. */
function recession({ n, m, H, g, A, cl, cu, xl, xu }: Model): Model {
  const [lower, upper] = [cl, cu].map((bounds) =>
    new Float64Array(m + n).map((_, i) => (i >= m || Number.isFinite(bounds[i]) ? 0 : bounds[i])),
  );
  const [least, most] = [xl, xu].map((bounds) =>
    bounds.map((bound) => (Number.isFinite(bound) ? 0 : Math.sign(bound))),
  );
  return { n, m: m + n, H: emptyMatrix(n, n), g, f: 0, A: stacked(A, H), cl: lower, cu: upper, xl: least, xu: most };
}

function solveAuxiliary({ run }: ScaledTask, model: Model, isEnough: (point: Point) => boolean): Outcome {
  const judge = (point: Point): Errors => {
    const errors = measure(model, point, TIGHT);
    return isEnough(point) ? { ...errors, worst: 0 } : errors;
  };
  return solveConvex(scaledTask({ model, judge, run }));
}

/** A feasible point, with zero multipliers; or proof that there is none; or the status of having found neither. */
export function findFeasible(task: ScaledTask): Outcome {
  const { model, scaled, run } = task;
  const pointOf = ({ x }: Point): Point => primalPoint(model, timesEach(scaled.columnScale, x));
  const proofBy = ({ y }: Point): Certificate | undefined => proveInfeasibleFrom(scaled, model, y);
  const violation = (point: Point): number => task.judge(pointOf(point)).infeasibility;
  const { status, point } = run.during('feasibility', () =>
    solveAuxiliary(task, elastic(scaled.model), (point) => violation(point) <= 1e-3 || proofBy(point) !== undefined),
  );
  const certificate = proofBy(point);
  if (certificate) return { status: Status.inconsistent, point: pointOf(point), certificate };
  return { status: violation(point) <= 1 ? Status.ok : status || Status.stalled, point: pointOf(point) };
}

function findRay(task: ScaledTask, x: Float64Array): Certificate | undefined {
  const { model, scaled, run } = task;
  const scaledX = x.map((entry, j) => entry / scaled.columnScale[j]);
  const proofBy = ({ x: direction }: Point): Certificate | undefined => {
    const ray = unscaledRay(scaled, scaledX, direction);
    return ray && proveUnbounded(model, x, ray);
  };
  const solve = (): Outcome => solveAuxiliary(task, recession(scaled.model), (point) => proofBy(point) !== undefined);
  return proofBy(run.during('unboundedness', solve).point);
}

/** Along a flat ray the slope depends on where it starts, so this looks for the feasible point where it is least. */
function findStartOf(ray: Float64Array, task: ScaledTask): Outcome | undefined {
  const { model, run } = task;
  const { n } = model;
  const outcomeAt = ({ x }: Point): Outcome | undefined => {
    const point = primalPoint(model, x);
    const certificate = task.judge(point).infeasibility <= 1 ? proveUnbounded(model, x, ray) : undefined;
    return certificate && { status: Status.unbounded, point, certificate };
  };
  const slopes = { ...model, H: emptyMatrix(n, n), g: product(model.H, ray), f: 0 };
  const solve = (): Outcome => solveAuxiliary(task, slopes, (point) => outcomeAt(point) !== undefined);
  return outcomeAt(run.during('unboundedness', solve).point);
}

/** Diagnoses a task. Each auxiliary problem is solved once, or for a nonconvex model's rays a few times. */
export function diagnosisOf(task: ScaledTask): Diagnose {
  let feasible: Outcome | undefined;
  let hasSearched = false;
  let startsLeft = task.run.inform.convex ? 0 : 12;
  return (ray) => {
    feasible ??= findFeasible(task);
    if (feasible.status !== Status.ok) return feasible.certificate && feasible;
    const { point } = feasible;
    let certificate: Certificate | undefined = ray && proveUnbounded(task.model, point.x, ray);
    const elsewhere = !certificate && ray && startsLeft-- > 0 && findStartOf(ray, task);
    if (elsewhere) return elsewhere;
    if (!certificate && !hasSearched) [certificate, hasSearched] = [findRay(task, point.x), true];
    return certificate && { status: Status.unbounded, point, certificate };
  };
}
