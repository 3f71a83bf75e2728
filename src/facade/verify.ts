import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { Status } from '../contract/status';
import type { Factorization } from './factorization';
import { rangeHint } from './range';
import type { Refined } from './refine';
import type { Accuracy } from './accuracy';

/** The worst figures over the right-hand sides. */
export function summarize(outcomes: readonly Refined[]): Partial<Inform> {
  const worst = (figure: (outcome: Refined) => number): number =>
    outcomes.reduce((most, outcome) => Math.max(most, figure(outcome)), 0);
  return {
    iterativeRefinements: worst(({ steps }) => steps),
    backwardError: worst(({ accuracy }) => accuracy.normwise),
    backwardError1: worst(({ accuracy }) => accuracy.omega1),
    backwardError2: worst(({ accuracy }) => accuracy.omega2),
    ...(outcomes[0]?.estimate && {
      conditionNumber1: worst(({ estimate }) => estimate!.conditionNumber1),
      conditionNumber2: worst(({ estimate }) => estimate!.conditionNumber2),
      forwardError: worst(({ estimate }) => estimate!.forwardError),
    }),
  };
}

/** Words that name a right-hand side, where there are several. */
export function whichColumn(column: number, count: number): string {
  return count > 1 ? ` for right-hand side ${column + 1} of ${count}` : '';
}

function failure(factors: Factorization, accuracy: Accuracy, which: string): SolverError {
  const { backend, report } = factors;
  const error = accuracy.rowwise;
  const hint = rangeHint(accuracy);
  const size = error.toExponential(1);
  if (error === Infinity) {
    return new SolverError(
      Status.inaccurate,
      'overflow',
      `The solution${which} overflows. Scale the system, or check that the matrix is not singular.`,
    );
  }
  if (factors.isDeficient) {
    const { m, n } = factors.system.pattern;
    return new SolverError(
      Status.inconsistent,
      'inconsistent',
      `The system${which} has no solution: the ${m} x ${n} matrix has rank ${report.rank}, and b lies outside its range ` +
        `(backward error ${size}). ${hint ?? 'Set verify: false for the basic solution'}.`,
    );
  }
  return new SolverError(
    Status.inaccurate,
    'inaccurate',
    `${backend.name} reached a backward error${which} of only ${size}. ` +
      `${hint ?? "Raise relativePivotTolerance, allow scaling and refinement, or use 'auto'"}.`,
  );
}

/** Warns of a system that passed the check, but whose equations contradict each other on their own scale. */
export function warnOfContradiction({ context }: Factorization, outcomes: readonly Refined[]): void {
  const column = outcomes.findIndex(({ contradiction }) => contradiction);
  if (column < 0) return;
  context.warn(
    `The system${whichColumn(column, outcomes.length)} may have no solution, and x no correct digit: some equations ` +
      `disagree by ${outcomes[column].contradiction!.toExponential(1)} of their size, though by little beside the others.`,
  );
}

/** Throws if a solution fails its check, or only warns under `verify: false`. */
export function verify(factors: Factorization, outcomes: readonly Refined[]): void {
  const { context } = factors;
  const { control } = context;
  // Altered factors solve another system, but not even that with an x that is not finite.
  if (factors.report.altered && outcomes.every(({ accuracy }) => Number.isFinite(accuracy.solutionNorm))) return;
  const tolerance = factors.isDeficient ? control.consistencyTolerance : control.backwardErrorTolerance;
  const failed = outcomes.findIndex(({ accuracy }) => !(accuracy.rowwise <= tolerance));
  if (failed >= 0) {
    const { accuracy } = outcomes[failed];
    if (control.verify) throw failure(factors, accuracy, whichColumn(failed, outcomes.length));
    context.warn(`x does not solve the system: its backward error is ${accuracy.rowwise.toExponential(1)}.`);
  } else warnOfContradiction(factors, outcomes);
  // |A| |x| / |b| is a lower bound on the condition number.
  const huge = ({ accuracy }: Refined): boolean =>
    accuracy.matrixNorm * accuracy.solutionNorm * Number.EPSILON > accuracy.rightHandSideNorm;
  if (outcomes.some(huge))
    context.warn('The size of x shows that the matrix is singular to working precision: x may have no correct digit.');
}
