/**
 * The facade with every back-end registered.
 * @module sparsolve
 */
import { amg } from '@sparsolve/amg';
import { blas } from '@sparsolve/blas';
import { gls } from '@sparsolve/gls';
import { bicgstab, cg, cgs, gmres, minres, symmbk } from '@sparsolve/krylov';
import { getr, pbtr, potr, sytr } from '@sparsolve/lapack';
import { ma27 } from '@sparsolve/ma27';
import { ma41 } from '@sparsolve/ma41';
import { ma48 } from '@sparsolve/ma48';
import { ma57 } from '@sparsolve/ma57';
import { ma77 } from '@sparsolve/ma77';
import { ma87 } from '@sparsolve/ma87';
import { ma97 } from '@sparsolve/ma97';
import { me47 } from '@sparsolve/me47';
import { mumps, mumpsMpi } from '@sparsolve/mumps';
import { cholmod, klu, umfpack } from '@sparsolve/suitesparse';
import { initializeOnWorker, solveOnWorker } from './async/api';
import type { AsyncSolver, InitializeAsyncOptions, SolveAsyncOptions } from './async/types';
import { Api } from './facade/api';
import { WasmAccelerator } from './kernels/accelerator';
import { accelerateWith } from './portable/compiled';
import type {
  InitializeOptions,
  Matrix,
  Plugin,
  Registry,
  Solution,
  SolveOnceOptions,
  Solver,
  SolverListing,
  SolverName,
} from './public';

export * from '@sparsolve/convert';
export type { AsyncSolver, InitializeAsyncOptions, SolveAsyncOptions } from './async/types';
export { formatMatrix, parseMatrix, readMatrix, writeMatrix, type MatrixFile, type ReadLimits } from './io';
export * from './public';
// These keep the back-ends' additions to `Control` in the declaration files.
export type {} from '@sparsolve/gls';
export type {} from '@sparsolve/krylov';
export type {} from '@sparsolve/ma48';
export type {} from '@sparsolve/mumps';
export type {} from '@sparsolve/suitesparse';

accelerateWith(new WasmAccelerator());

const api = new Api([
  ma57,
  ma27,
  ma97,
  ma87,
  ma77,
  me47,
  ma41,
  ma48,
  gls,
  sytr,
  potr,
  pbtr,
  getr,
  ...[cg, minres, symmbk, gmres, bicgstab, cgs, amg],
  mumps,
  mumpsMpi,
  cholmod,
  umfpack,
  klu,
  blas,
]);

/** A registry of the built-in back-ends and these further ones. */
export function createRegistry(plugins?: readonly Plugin[]): Registry {
  return api.createRegistry(plugins);
}

/** A solver that uses the named back-end, the first of a list that succeeds, or by default one chosen by `auto`. */
export function initialize(name?: SolverName, options?: InitializeOptions): Solver {
  return api.initialize(name, options);
}

/** Solves `A x = b` in one call. To reuse an analysis or the factors, use {@link initialize}. */
export function solve(matrix: Matrix, b: ArrayLike<number>, options?: SolveOnceOptions): Solution {
  return api.solve(matrix, b, options);
}

/** {@link initialize} on a worker thread: the solver's calls give promises, and leave this thread free. */
export function initializeAsync(name?: SolverName, options?: InitializeAsyncOptions): Promise<AsyncSolver> {
  return initializeOnWorker(api, name, options);
}

/** {@link solve} on a worker thread, which `control.signal` can stop. Leave the arrays unchanged until it settles. */
export function solveAsync(matrix: Matrix, b: ArrayLike<number>, options?: SolveAsyncOptions): Promise<Solution> {
  return solveOnWorker(api, matrix, b, options);
}

/** Every known back-end, with its capabilities and whether it is available here. */
export function solvers(): SolverListing[] {
  return api.solvers();
}

/** A solver with the factors that `save` wrote, ready to solve or to factorize new values. */
export function restore(path: string | URL, options?: InitializeOptions): Solver {
  return api.restore(path, options);
}
