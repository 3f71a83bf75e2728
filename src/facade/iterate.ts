import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { iterationLimit, type IterationFailure } from '../contract/iteration';
import { Status } from '../contract/status';
import { norm } from '../matrix/vectors';
import type { Factorization } from './factorization';
import { NEAR_UNDERFLOW, rangeHint } from './range';
import type { Columns, Refined } from './refine';
import { ResidualMeter } from './residual';
import { summarize, whichColumn } from './verify';

/** One right-hand side's outcome. */
export interface Iterated extends Refined {
  iterations: number;
  residualNorm: number;
  tolerance: number;
  failure?: IterationFailure;
}

const FAILURES: Record<IterationFailure, [status: number, what: string, cure: string]> = {
  'iteration-limit': [Status.iterations, 'reached its limit', 'Raise maxIterations, or use a stronger preconditioner'],
  breakdown: [Status.inaccurate, 'broke down', 'The system may have no solution; if it has one, try another method'],
  stagnation: [
    Status.inaccurate,
    'stagnated',
    'Raise stopRelative, or use a stronger preconditioner or a direct back-end',
  ],
  'not-definite': [
    Status.notDefinite,
    'found that the matrix or the preconditioner is not positive definite',
    'Use minres for such a matrix, and gmres for such a preconditioner',
  ],
};

/** Iterates until the caller's own, unscaled system meets the tolerance. `x` holds the guess. */
function iterateColumn(
  factors: Factorization,
  b: Float64Array,
  x: Float64Array,
  transpose: boolean,
  progress: (fraction: number) => void,
): Iterated {
  const { stopRelative, stopAbsolute, maxIterations } = factors.context.control;
  const size = norm(b);
  const tolerance = Math.max(Math.min(stopRelative * size, Number.MAX_VALUE), stopAbsolute);
  const limit = iterationLimit(maxIterations, factors.matrix!.n);
  const meter = new ResidualMeter();
  const residual = b.slice();
  const measure = (solution: Float64Array): Pick<Iterated, 'accuracy' | 'residualNorm'> => ({
    accuracy: meter.measure(factors.matrix!, b, solution, residual, transpose),
    residualNorm: norm(residual),
  });
  let measured = measure(x);
  // As in refinement, a guess that is worse than zero is dropped.
  if (!(measured.residualNorm <= size)) measured = measure(x.fill(0));

  const next = new Float64Array(x.length);
  let iterations = 0,
    done = 0;
  let failure: IterationFailure | undefined;
  // Under a scaling the back-end's residual is not the caller's, so it may have to go on, and then aims lower.
  for (let margin = 1; !(measured.residualNorm <= tolerance) && !failure; margin /= 4) {
    const from = factors.scaledNorm(residual, transpose);
    const reduction = (margin * tolerance) / measured.residualNorm;
    factors.applyInverse(b, next, 1, transpose, {
      x0: x,
      tolerance: from * reduction,
      maxIterations: limit - iterations,
      step(residualNorm) {
        done = Math.max(done, ++iterations / limit, Math.log(residualNorm / from) / Math.log(reduction) || 0);
        progress(Math.min(done, 1));
      },
      fail: (cause) => (failure = cause),
    });
    const latest = measure(next);
    if (latest.residualNorm < measured.residualNorm) {
      measured = latest;
      x.set(next);
    } else failure ??= 'stagnation';
  }
  // A residual may only have underflowed to within its tolerance, which the backward error then shows.
  const isUnderflow = tolerance < NEAR_UNDERFLOW && measured.accuracy.normwise > stopRelative * Math.sqrt(b.length);
  if (measured.residualNorm <= tolerance) failure = isUnderflow ? 'stagnation' : undefined;
  return { ...measured, steps: 0, iterations, tolerance, failure };
}

/** Solves with an iterative back-end, one right-hand side after another. */
export function iterateColumns(factors: Factorization, { b, x, x0, nrhs, transpose }: Columns): Iterated[] {
  const { context, backend } = factors;
  if (context.control.estimateError) context.warn(`${backend.name} has no factors, so the error was not estimated.`);
  if (x0) x.set(x0);
  else x.fill(0);
  return Array.from({ length: nrhs }, (_, column) => {
    const part = (array: Float64Array): Float64Array =>
      array.subarray((column * array.length) / nrhs, ((column + 1) * array.length) / nrhs);
    const progress = (fraction: number): void => context.progress((column + fraction) / nrhs);
    const outcome = iterateColumn(factors, part(b), part(x), transpose, progress);
    progress(1);
    return outcome;
  });
}

/** The worst figures over the right-hand sides. */
export function summarizeIterations(outcomes: readonly Iterated[]): Partial<Inform> {
  const worst = (key: 'iterations' | 'residualNorm'): number =>
    outcomes.reduce((most, outcome) => Math.max(most, outcome[key]), 0);
  const figures = { iterations: worst('iterations'), residualNorm: worst('residualNorm') };
  return { ...summarize(outcomes), iterativeRefinements: undefined, ...figures };
}

/** Throws, with the best `x`, if a right-hand side missed its tolerance; or only warns under `verify: false`. */
export function verifyIterations(
  { backend, context }: Factorization,
  outcomes: readonly Iterated[],
  x: Float64Array,
): void {
  const failed = outcomes.findIndex(({ failure }) => failure);
  if (failed < 0) return;
  const { failure, iterations, residualNorm, tolerance, accuracy } = outcomes[failed];
  const [status, what, cure] = FAILURES[failure!];
  const which = whichColumn(failed, outcomes.length);
  const message =
    `${backend.name} ${what}${which}, at iteration ${iterations}: the residual is ${residualNorm.toExponential(1)}, ` +
    `not within ${tolerance.toExponential(1)}. ${rangeHint(accuracy) ?? cure}.`;
  if (!context.control.verify) return context.warn(message);
  throw Object.assign(new SolverError(status, failure!, message), { x: x.slice() });
}
