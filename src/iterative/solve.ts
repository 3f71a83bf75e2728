import { badInput } from '../contract/error';
import type { InnerSolver } from '../contract/inner-solver';
import { requireRecord } from '../contract/options';
import { PRECONDITIONERS } from '../contract/preconditioners';
import { shown } from '../contract/suggest';
import { isArrayLike, requireArray } from '../matrix/arrays';
import type { Matrix } from '../matrix/types';
import { checkedIteration, type IterationOptions, type IterationResult } from './arguments';
import { applying } from './factors';
import { runToEnd, type Operator } from './krylov/driver';
import { needsSymmetry, type MethodName } from './krylov/methods';
import { preconditionerByName, type PreconditionerContext } from './named-preconditioners';
import type { Preconditioner } from './preconditioner';
import { checkedMatrix, squareMatrix } from './square-matrix';

/** Refuses a function that returns its product, which would otherwise pass for a zero matrix. */
function writingOutput(operator: Operator, name: string): Operator {
  if (operator.length !== 1) return operator;
  return (input, output) => {
    const result: unknown = operator(input, output);
    if (result !== output && isArrayLike(result))
      throw badInput(
        'bad-option',
        `The function for ${name} must take (input, output), and write the product to output.`,
      );
  };
}

/** A caller's own preconditioner, in any of its forms. */
function operatorOf(given: unknown): Operator {
  if (typeof given === 'function') return writingOutput(given as Operator, 'the preconditioner');
  const { solve, apply } = Object(given) as Partial<InnerSolver & Preconditioner>;
  if (typeof solve === 'function') return applying(given as InnerSolver);
  if (typeof apply === 'function') return apply.bind(given);
  const names = PRECONDITIONERS.map(shown).join(', ');
  throw badInput(
    'bad-option',
    `preconditioner must be ${names}, a preconditioner, a solver or a function, not ${shown(given)}.`,
  );
}

/** Runs a method on a caller's matrix or function. `context` builds a preconditioner that is only named. */
export function solveBy(
  method: MethodName,
  A: Matrix | Operator,
  b: ArrayLike<number>,
  options: IterationOptions & { preconditioner?: unknown },
  context: PreconditionerContext,
): IterationResult {
  requireRecord(options as unknown, `${method}'s options`);
  const { preconditioner = 'none', ...others } = options;
  const name = PRECONDITIONERS.find((known) => known === preconditioner);
  const own = name ? undefined : operatorOf(preconditioner);
  if (typeof A === 'function') {
    if (name && name !== 'none')
      throw badInput('bad-option', `${name} needs the entries of A, which a function does not give.`);
    return runToEnd(checkedIteration(method, b, others, own !== undefined), writingOutput(A, 'A'), own);
  }
  const matrix = squareMatrix(checkedMatrix(A));
  const { space, rows, isSymmetric } = matrix;
  let built: Preconditioner | undefined;
  try {
    requireArray(b, 'b', rows.m, 'a value for each row');
    if (needsSymmetry(method) && !isSymmetric)
      throw badInput('not-symmetric', `${method} takes symmetric matrices, and this one is not. Use gmres.`);
    // A caller's preconditioner must not see the space's own vectors.
    const requests = checkedIteration(method, b, others, name !== 'none', name && ((index) => space.vector(index)));
    built = name && preconditionerByName(name, method, matrix, context);
    return runToEnd(requests, space.operatorOf(rows), own ?? built?.apply);
  } finally {
    built?.terminate?.();
    space.release();
  }
}
