import type { IterationFailure } from '../../contract/iteration';
import { combine, norm } from '../../matrix/vectors';
import { METHODS, type MethodName } from './methods';
import { Run, type IterationRequest, type Task } from './run';

/** Writes a matrix times `input` to `output`, and leaves `input` as it is. */
export type Operator = (input: Float64Array, output: Float64Array) => void;

/** How an iteration ended. */
export interface Ending {
  /** `converged` if the true residual meets the tolerance or your own rule accepted `x`; otherwise the cause. */
  readonly outcome: 'converged' | IterationFailure;
  /** The iterations taken. */
  readonly iterations: number;
  /** The 2-norm of `b - A x`, computed afresh. */
  readonly residualNorm: number;
}

/** A start must bring the best residual below this share of itself to count as a gain. */
const GAIN = 1 - 1e-6;
/** The starts in a row that may gain nothing. */
const PATIENCE = 3;

/**
 * Improves `x` in place, and leaves the best one there. Whenever the method ends, the true residual is computed, and
 * the method starts again from it if need be: this is GMRES's restart, and the cure for drift and for most breakdowns.
 */
export function* iterations(
  method: MethodName,
  b: Float64Array,
  x: Float64Array,
  task: Task,
): Generator<IterationRequest, Ending, void> {
  const run = new Run(x, task);
  const { residual } = run;
  const best = new Float64Array(x.length);
  let bestNorm = Infinity;
  let preconditioned = Infinity;
  let idle = 0;
  let trouble: IterationFailure | void = undefined;
  for (;;) {
    if (norm(x) === 0) residual.fill(0);
    else yield run.multiply(x, residual);
    combine(residual, 1, b, -1, residual);
    const residualNorm = norm(residual);
    if (residualNorm <= task.tolerance || (run.isAccepted && residualNorm < Infinity))
      return { outcome: 'converged', iterations: run.iterations, residualNorm };

    idle = residualNorm < GAIN * bestNorm || run.leastPreconditioned < GAIN * preconditioned ? 0 : idle + 1;
    preconditioned = run.leastPreconditioned;
    if (idle > 0) run.setbacks++;
    if (residualNorm < bestNorm) {
      bestNorm = residualNorm;
      best.set(x);
    }
    let outcome: IterationFailure | undefined;
    if (trouble === 'not-definite') outcome = trouble;
    else if (!(residualNorm < Infinity)) outcome = 'breakdown';
    else if (run.iterations >= task.maxIterations) outcome = 'iteration-limit';
    else if (idle >= PATIENCE) outcome = trouble || 'stagnation';
    if (outcome) {
      x.set(best);
      return { outcome, iterations: run.iterations, residualNorm: bestNorm < Infinity ? bestNorm : norm(b) };
    }

    run.unit = residualNorm;
    for (let i = 0; i < residual.length; i++) residual[i] /= residualNorm;
    const steps = METHODS[method](run);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      if (step.value.kind === 'multiply' || task.isPreconditioned) yield step.value;
      else step.value.output.set(step.value.input);
    }
    trouble = step.value;
    run.recallBest();
  }
}

/** Answers an iteration's requests until it ends. */
export function runToEnd<Result>(
  requests: Generator<IterationRequest, Result, void>,
  multiply: Operator,
  precondition: Operator | undefined,
): Result {
  for (;;) {
    const step = requests.next();
    if (step.done) return step.value;
    const { kind, input, output } = step.value;
    if (kind === 'multiply') multiply(input, output);
    else precondition!(input, output);
  }
}
