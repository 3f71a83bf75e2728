import type { CommonControl } from '../contract/control';
import type { Accuracy } from './accuracy';
import { estimateError, type ErrorEstimate } from './condition';
import { judgeConsistency } from './consistency';
import type { Factorization } from './factorization';
import { errorDivisors, ResidualMeter } from './residual';
import { ReusedVector } from './reused-vector';

/** Right-hand sides and the place for their solutions, column after column. */
export interface Columns {
  readonly b: Float64Array;
  readonly x: Float64Array;
  /** Where to start from, in place of a first solve. It may be `x`. */
  readonly x0?: Float64Array;
  readonly nrhs: number;
  readonly transpose: boolean;
}

/** One right-hand side's outcome. */
export interface Refined {
  accuracy: Accuracy;
  steps: number;
  estimate?: ErrorEstimate;
  /** The part of their own size by which dependent equations disagree, if that is above the tolerance. */
  contradiction?: number;
}

/** The residual itself is computed to no better than a few roundings, so less than this is no measurable gain. */
const WORKING_PRECISION = 32 * Number.EPSILON;
/** Right-hand sides in one sweep of the factors: enough for matrix-matrix speed, with bounded workspace. */
const BATCH = 32;

const componentwise = ({ omega1, omega2 }: Accuracy): number => Math.max(omega1, omega2);

function isAcceptable(accuracy: Accuracy, control: CommonControl): boolean {
  const residual = Math.max(
    control.acceptableResidualAbsolute,
    control.acceptableResidualRelative * accuracy.rightHandSideNorm,
  );
  return componentwise(accuracy) <= WORKING_PRECISION || accuracy.residualNorm <= residual;
}

function columnsIn(array: Float64Array, length: number, first: number, count = 1): Float64Array {
  return count * length === array.length ? array : array.subarray(first * length, (first + count) * length);
}

/** Solves with iterative refinement, which stops when a step no longer halves the error and never keeps a worse x. */
export class Refiner {
  private readonly meter = new ResidualMeter();
  private readonly residuals = new ReusedVector();
  private readonly corrections = new ReusedVector();

  solve(factors: Factorization, { b, x, x0, nrhs, transpose }: Columns): Refined[] {
    const outcomes: Refined[] = [];
    for (let first = 0; first < nrhs; first += BATCH) {
      const count = Math.min(BATCH, nrhs - first);
      const part = (array: Float64Array): Float64Array => columnsIn(array, array.length / nrhs, first, count);
      outcomes.push(
        ...this.solveBatch(factors, { b: part(b), x: part(x), x0: x0 && part(x0), nrhs: count, transpose }),
      );
      factors.context.progress((first + count) / nrhs);
    }
    return outcomes;
  }

  private solveBatch(factors: Factorization, { b, x, x0, nrhs, transpose }: Columns): Refined[] {
    const { control } = factors.context;
    const equations = b.length / nrhs;
    const unknowns = x.length / nrhs;
    const residuals = this.residuals.take(b.length);
    // The residuals of the columns that go on are kept side by side.
    let pending: number[] = [];
    const measure = (column: number, solution: Float64Array): Accuracy =>
      this.meter.measure(
        factors.matrix!,
        columnsIn(b, equations, column),
        solution,
        columnsIn(residuals, equations, pending.length),
        transpose,
      );

    if (x0) x.set(x0);
    else factors.applyInverse(b, x, nrhs, transpose);
    const outcomes: Refined[] = [];
    for (let column = 0; column < nrhs; column++) {
      let accuracy = measure(column, columnsIn(x, unknowns, column));
      // Correcting a guess that is worse than zero would leave its rounding in x.
      if (x0 && !isAcceptable(accuracy, control) && !(accuracy.residualNorm <= accuracy.rightHandSideNorm))
        accuracy = measure(column, columnsIn(x, unknowns, column).fill(0));
      outcomes.push({ accuracy, steps: 0 });
      if (!isAcceptable(accuracy, control) && accuracy.normwise < Infinity) pending.push(column);
    }

    // From a guess, step 0 takes the place of the first solve.
    const mostSteps = factors.report.altered ? 0 : control.maxIterativeRefinements;
    for (let step = x0 ? 0 : 1; step <= mostSteps && pending.length > 0; step++) {
      const active = pending;
      pending = [];
      const corrections = this.corrections.take(active.length * unknowns);
      factors.applyInverse(columnsIn(residuals, equations, 0, active.length), corrections, active.length, transpose);
      active.forEach((column, at) => {
        const current = columnsIn(x, unknowns, column);
        const next = columnsIn(corrections, unknowns, at);
        for (let i = 0; i < unknowns; i++) next[i] += current[i];
        const accuracy = measure(column, next);
        const before = outcomes[column].accuracy;
        const gain = Math.min(componentwise(accuracy) / componentwise(before), accuracy.rowwise / before.rowwise);
        const keepsCheck = accuracy.rowwise <= Math.max(before.rowwise, WORKING_PRECISION);
        if (step > 0 && !(gain < 1 && keepsCheck)) return;
        current.set(next);
        outcomes[column] = { accuracy, steps: step };
        if ((step === 0 || gain <= 0.5) && !isAcceptable(accuracy, control)) pending.push(column);
      });
    }

    if (factors.report.altered) return outcomes;
    if (factors.isDeficient) {
      outcomes.forEach((outcome, column) =>
        judgeConsistency(factors, outcome, columnsIn(b, equations, column), columnsIn(x, unknowns, column), transpose),
      );
    }

    // Only a nonsingular matrix has an exact solution to be near.
    if (!control.estimateError || factors.isDeficient) return outcomes;
    return outcomes.map((outcome, column) => {
      const divisors = errorDivisors(
        factors.matrix!,
        columnsIn(b, equations, column),
        columnsIn(x, unknowns, column),
        transpose,
      );
      return { ...outcome, estimate: estimateError(factors, outcome.accuracy, divisors, transpose) };
    });
  }
}
