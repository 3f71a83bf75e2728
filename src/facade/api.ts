import { badInput, type SolverError } from '../contract/error';
import { SOLVER_MAKER } from '../contract/inner-solver';
import { requireKnownKeys } from '../contract/options';
import { shown } from '../contract/suggest';
import { checkShape, type Shape } from '../matrix/shape';
import type { CompressedPattern, Matrix } from '../matrix/types';
import { BackendRegistry, type Plugin, type Registry, type SolverListing } from '../registry/registry';
import { checkColumns, SOLVE_KEYS } from './columns';
import { asSolverError } from './failure';
import { ANALYSE_KEYS } from './permutation';
import { resolveRequest, type SolverName } from './request';
import { restoreFactorization } from './save';
import { Settings } from './settings';
import { FacadeSolver } from './solver';
import type { InitializeOptions, Solution, SolveOnceOptions, SolveOptions, Solver } from './types';

const INITIALIZE_KEYS = ['control', 'fallback', 'registry'];

/** Why a solve would refuse these arguments, which the matrix's shape is enough to tell. */
function refusalOf(shape: Shape, b: ArrayLike<number>, options: SolveOptions): SolverError | undefined {
  try {
    checkColumns(shape as Shape & CompressedPattern, b, options);
    return undefined;
  } catch (error) {
    return asSolverError(error, 'solve');
  }
}

/** The facade's functions, over the back-ends that an entry point brings. */
export class Api {
  private standard?: BackendRegistry;

  constructor(private readonly builtIn: readonly Plugin[]) {}

  createRegistry(plugins: readonly Plugin[] = []): BackendRegistry {
    if (!Array.isArray(plugins))
      throw badInput('bad-backend', `createRegistry takes an array of back-ends, not ${shown(plugins)}.`);
    const registry = new BackendRegistry([...this.builtIn, ...plugins]);
    registry.provide(SOLVER_MAKER, { initialize: (name, control) => this.initialize(name, { control, registry }) });
    return registry;
  }

  solvers(): SolverListing[] {
    return this.registryOr(undefined).solvers();
  }

  initialize(name: SolverName = 'auto', options: InitializeOptions = {}): Solver {
    const { registry, settings, fallback } = this.setUp(options, "initialize's options");
    return new FacadeSolver(registry, settings, resolveRequest(registry, name, fallback));
  }

  restore(path: string | URL, options: InitializeOptions = {}): Solver {
    const { registry, fallback } = this.setUp(options, "restore's options");
    try {
      const { settings, request, selection } = restoreFactorization(path, registry, options.control ?? {}, fallback);
      return new FacadeSolver(registry, settings, request, selection);
    } catch (error) {
      throw asSolverError(error, 'restore');
    }
  }

  solve(matrix: Matrix, b: ArrayLike<number>, options: SolveOnceOptions = {}): Solution {
    requireKnownKeys(options, ['solver', ...ANALYSE_KEYS, ...INITIALIZE_KEYS, ...SOLVE_KEYS], "solve's options");
    const { solver: name, control, fallback, registry, permutation, columnPermutation, ...solveOptions } = options;
    // factorize would take an array for new values.
    const refusal = refusalOf(checkShape(matrix), b, solveOptions);
    const solver = this.initialize(name, { control, fallback, registry });
    try {
      // A fault in the matrix comes first. An aborted solver checks for those, and stops before it orders anything.
      if (refusal) solver.setControl({ signal: AbortSignal.abort() });
      if (permutation !== undefined || columnPermutation !== undefined)
        solver.analyse(matrix, { permutation, columnPermutation });
      solver.factorize(matrix);
      return { x: solver.solve(b, solveOptions), inform: solver.inform };
    } catch (error) {
      if (!refusal || (error as SolverError).code !== 'aborted') throw error;
      refusal.inform = { ...solver.inform, status: refusal.status };
      throw refusal;
    } finally {
      solver.terminate();
    }
  }

  private setUp(
    options: InitializeOptions,
    path: string,
  ): { registry: BackendRegistry; settings: Settings; fallback: boolean } {
    requireKnownKeys(options, INITIALIZE_KEYS, path);
    const { control = {}, fallback = true } = options;
    if (typeof fallback !== 'boolean')
      throw badInput('bad-option', `fallback must be true or false, not ${shown(fallback)}.`);
    const registry = this.registryOr(options.registry);
    const settings = new Settings(registry);
    settings.update(control);
    return { registry, settings, fallback };
  }

  private registryOr(given: Registry | undefined): BackendRegistry {
    if (given === undefined) return (this.standard ??= this.createRegistry());
    if (given instanceof BackendRegistry) return given;
    throw badInput('bad-option', `registry must come from createRegistry, but is ${shown(given)}.`);
  }
}
