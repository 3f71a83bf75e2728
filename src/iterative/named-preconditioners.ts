import { badInput } from '../contract/error';
import type { MakeSolver } from '../contract/inner-solver';
import type { PreconditionerControls, PRECONDITIONERS } from '../contract/preconditioners';
import { multigrid } from './amg/multigrid';
import { incompleteLu } from './factors';
import { inverseDiagonal } from './jacobi';
import { needsSymmetry, type MethodName } from './krylov/methods';
import type { Preconditioner } from './preconditioner';
import { approximateInverse } from './spai/approximate-inverse';
import type { SquareMatrix } from './square-matrix';

/** The name of a preconditioner. */
export type PreconditionerName = (typeof PRECONDITIONERS)[number];

/** What building a preconditioner draws on. */
export interface PreconditionerContext {
  optionsOf<Name extends keyof PreconditionerControls>(name: Name): PreconditionerControls[Name];
  readonly makeSolver: MakeSolver;
  progress(fraction: number): void;
}

/** Builds the named preconditioner for a method. */
export function preconditionerByName(
  name: PreconditionerName,
  method: MethodName,
  matrix: SquareMatrix,
  context: PreconditionerContext,
): Preconditioner | undefined {
  const refuse = (what: string, cure: string): never => {
    throw badInput('bad-option', `${method} needs a symmetric preconditioner, and ${what} is not. ${cure}.`);
  };
  if (name === 'none') return undefined;
  if (name === 'jacobi') return inverseDiagonal(matrix);
  if (name === 'amg') {
    const options = context.optionsOf(name);
    if (needsSymmetry(method) && options.preSmoothing !== options.postSmoothing)
      refuse('this cycle', 'Make preSmoothing and postSmoothing equal');
    return multigrid(matrix, options, context.makeSolver, context.progress);
  }
  if (needsSymmetry(method)) refuse(name, 'Use jacobi or amg, or a method such as gmres');
  if (name === 'ilu') return incompleteLu(matrix.rows, context.optionsOf(name), context.makeSolver);
  return approximateInverse(matrix, context.optionsOf(name), context.progress);
}
