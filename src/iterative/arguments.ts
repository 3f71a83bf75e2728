import type { CommonControl, OptionRules } from '../contract/control';
import { CONTROL_RULES } from '../contract/control-rules';
import { badInput } from '../contract/error';
import { iterationLimit } from '../contract/iteration';
import { completeOptions } from '../contract/options';
import { finiteValues, requireArray } from '../matrix/arrays';
import { norm } from '../matrix/vectors';
import { iterations, type Ending } from './krylov/driver';
import { GMRES_RULES, type GmresOptions } from './krylov/gmres';
import type { MethodName } from './krylov/methods';
import type { IterationRequest, IterationState } from './krylov/run';

/** Where an iteration starts and when it ends. */
export interface IterationOptions extends Partial<
  Pick<CommonControl, 'stopRelative' | 'stopAbsolute' | 'maxIterations'>
> {
  /** The initial guess. By default zero. */
  x0?: ArrayLike<number>;
  /** Your own rule, asked after each iteration: `true` accepts `x`. With it, `stopRelative` is 0 by default. */
  stop?: (state: IterationState) => boolean;
}

/** What an iteration gives, whether or not it converged. */
export interface IterationResult extends Ending {
  /** The solution, or the best approximation that was found. */
  readonly x: Float64Array;
  /** The method's own figure for the 2-norm of the residual, after each iteration. */
  readonly history: number[];
}

/** Checks a caller's arguments at once, and gives the iteration that they ask for. */
export function checkedIteration(
  method: MethodName,
  given: ArrayLike<number>,
  options: IterationOptions & Partial<GmresOptions>,
  isPreconditioned: boolean,
  vector?: (index: number) => Float64Array,
): Generator<IterationRequest, IterationResult, void> {
  const { stopRelative, stopAbsolute, maxIterations } = CONTROL_RULES;
  const rules = { stopRelative, stopAbsolute, maxIterations, x0: { type: 'object' }, stop: { type: 'function' } };
  type Complete = Required<IterationOptions> & GmresOptions;
  const known = { ...rules, ...(method === 'gmres' && GMRES_RULES) } as OptionRules<Complete>;
  const all = completeOptions(options, known, `${method}'s options`);
  const b = finiteValues(requireArray(given, 'b'), 'b').slice();
  const size = norm(b);
  if (size === Infinity) throw badInput('not-finite', 'The norm of b overflows. Scale the system down.');
  const x = new Float64Array(b.length);
  const guess = options.x0 && finiteValues(requireArray(options.x0, 'x0', b.length, 'as b has'), 'x0');
  if (guess && size > 0) x.set(guess);
  const relative = options.stopRelative ?? (options.stop ? 0 : all.stopRelative);
  const history: number[] = [];
  const requests = iterations(method, b, x, {
    ...all,
    tolerance: Math.max(relative * size, all.stopAbsolute),
    maxIterations: iterationLimit(all.maxIterations, b.length),
    isPreconditioned,
    vector,
    step: (residualNorm) => history.push(residualNorm),
  });
  return (function* () {
    return { ...(yield* requests), x, history };
  })();
}
