/**
 * The facade with no back-end, for small bundles. Give `createRegistry` the back-ends that you import.
 * @module sparsolve/core
 */
import { Api } from './facade/api';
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

export * from './public';

const api = new Api([]);

/** A registry of these back-ends alone. */
export function createRegistry(plugins?: readonly Plugin[]): Registry {
  return api.createRegistry(plugins);
}

/** A solver that uses the named back-end of `options.registry`. */
export function initialize(name?: SolverName, options?: InitializeOptions): Solver {
  return api.initialize(name, options);
}

/** Solves `A x = b` in one call, with a back-end of `options.registry`. */
export function solve(matrix: Matrix, b: ArrayLike<number>, options?: SolveOnceOptions): Solution {
  return api.solve(matrix, b, options);
}

/** The known names, all unavailable here; a registry's own `solvers()` lists what it holds. */
export function solvers(): SolverListing[] {
  return api.solvers();
}

/** A solver with the factors that `save` wrote, ready to solve or to factorize new values. Its back-end comes from `options.registry`. */
export function restore(path: string | URL, options?: InitializeOptions): Solver {
  return api.restore(path, options);
}
