// Turns a method's outcome into what the caller gets.
import { Status } from '../contract/status';
import { crossedBoundsMessage, type Model } from './model';
import { measure } from './optimality';
import type { Outcome } from './outcome';
import type { Run } from './run';
import { sizeOfProduct } from './sparse';
import type { OptimizeResult, Problem } from './types';
import { withSign } from './vectors';
import { measureMerit, meritOf } from './working-set/merit';

function messageFor({ status, isExact }: Outcome, model: Model, run: Run, problem: Partial<Problem>): string {
  switch (status) {
    case Status.ok:
      if (run.settings.justFeasible) return 'A feasible point was found.';
      return (
        (run.inform.convex ? 'An optimal solution was found.' : 'A local solution was found.') +
        (run.inform.method === 'qpc' && !isExact ? ' It is the interior one: its active set is not exact.' : '')
      );
    case Status.badBounds:
      return crossedBoundsMessage(model, problem);
    case Status.inconsistent:
      return 'The problem is infeasible, as the certificate proves.';
    case Status.unbounded:
      return 'The problem is unbounded, as the certificate proves.';
    case Status.stalled:
      return 'Rounding stopped the progress short of the tolerances. Rescale the problem, or loosen them.';
    default:
      return run.limit ?? 'The linear solver stopped the run.';
  }
}

const EXACTLY = { stopAbsP: 0, stopRelP: 0 };

/** A value is held by a bound that it meets to the tolerance; between two such, by the one that its multiplier names. */
function sidesOf(
  values: Float64Array,
  sizes: Float64Array,
  multipliers: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  { stopAbsP, stopRelP }: typeof EXACTLY,
): Int8Array {
  const sides = new Int8Array(values.length);
  for (let k = 0; k < sides.length; k++) {
    const tolerance = Math.max(stopAbsP, stopRelP * Math.abs(sizes[k]));
    const atLower = Math.abs(values[k] - lower[k]) <= tolerance;
    const atUpper = Math.abs(values[k] - upper[k]) <= tolerance;
    sides[k] = atLower && atUpper ? (multipliers[k] < 0 ? 1 : -1) : +atUpper - +atLower;
  }
  return sides;
}

/** The result of a run. `problem` lends its names to the message. */
export function resultOf(model: Model, outcome: Outcome, run: Run, problem: Partial<Problem>): OptimizeResult {
  const { status, point, certificate } = outcome;
  const { x } = point;
  const { c, objective, primal, dual, complementarity, infeasibility } = measure(model, point, run.settings);
  const [y, z] = [point.y, point.z].map((multipliers) => withSign(run.sign, multipliers));
  const inform = Object.assign(run.inform, {
    status,
    message: messageFor(outcome, model, run, problem),
    primalInfeasibility: primal,
    dualInfeasibility: dual,
    complementarySlackness: complementarity,
    feasible: infeasibility <= 1,
  });
  const { qpa } = run.settings;
  if (inform.method === 'qpa' || inform.method === 'qpc') inform.exactActiveSet = outcome.isExact ?? false;
  if (qpa.form !== 'qp') {
    const { merit, ...violations } = meritOf(model, x, objective, qpa);
    const { dual, complementarity } = measureMerit(model, point, run.settings);
    Object.assign(inform, violations, {
      merit: run.sign * merit,
      dualInfeasibility: dual,
      complementarySlackness: complementarity,
    });
  }
  inform.time.total = run.seconds;
  return {
    x,
    y,
    z,
    c,
    objective: run.sign * objective + 0,
    xStatus: sidesOf(x, x, point.z, model.xl, model.xu, outcome.isExact ? EXACTLY : run.settings),
    cStatus: sidesOf(c, sizeOfProduct(model.A, x), point.y, model.cl, model.cu, run.settings),
    ...(certificate && { certificate }),
    inform,
  };
}
