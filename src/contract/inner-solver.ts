import type { Matrix } from '../matrix/types';
import type { Inform } from './inform';
import { serviceKind } from './services';

/** A solver, as the layers below the facade see one. */
export interface InnerSolver {
  readonly inform: Inform;
  factorize(matrix: Matrix): void;
  solve(b: Float64Array, options: { into: Float64Array; transpose: boolean }): unknown;
  terminate(): void;
}

/** `initialize`, on one registry. */
export type MakeSolver = (name: string | readonly string[], control: object) => InnerSolver;

/** Each registry binds its own, as `initialize`. */
export const SOLVER_MAKER = serviceKind<MakeSolver>('solver-maker');
