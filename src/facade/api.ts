import { badInput } from '../contract/error';
import { requireKnownKeys } from '../contract/options';
import { shown } from '../contract/suggest';
import { checkShape } from '../matrix/shape';
import type { Matrix } from '../matrix/types';
import { BackendRegistry, type Plugin, type Registry, type SolverListing } from '../registry/registry';
import { SOLVE_KEYS } from './columns';
import { ANALYSE_KEYS } from './permutation';
import { resolveRequest, type SolverName } from './request';
import { Settings } from './settings';
import { FacadeSolver } from './solver';
import type { InitializeOptions, Solution, SolveOnceOptions, Solver } from './types';

const INITIALIZE_KEYS = ['control', 'fallback', 'registry'];

/** The facade's functions, over the back-ends that an entry point brings. */
export class Api {
  private standard?: BackendRegistry;

  constructor(private readonly builtIn: readonly Plugin[]) {}

  createRegistry(plugins: readonly Plugin[] = []): BackendRegistry {
    if (!Array.isArray(plugins))
      throw badInput('bad-backend', `createRegistry takes an array of back-ends, not ${shown(plugins)}.`);
    return new BackendRegistry([...this.builtIn, ...plugins]);
  }

  solvers(): SolverListing[] {
    return this.registryOr(undefined).solvers();
  }

  initialize(name: SolverName = 'auto', options: InitializeOptions = {}): Solver {
    requireKnownKeys(options, INITIALIZE_KEYS, "initialize's options");
    const { control = {}, fallback = true, registry: given } = options as InitializeOptions;
    if (typeof fallback !== 'boolean')
      throw badInput('bad-option', `fallback must be true or false, not ${shown(fallback)}.`);
    const registry = this.registryOr(given);
    const settings = new Settings(registry);
    settings.update(control);
    return new FacadeSolver(registry, settings, resolveRequest(registry, name, fallback));
  }

  solve(matrix: Matrix, b: ArrayLike<number>, options: SolveOnceOptions = {}): Solution {
    requireKnownKeys(options, ['solver', ...ANALYSE_KEYS, ...INITIALIZE_KEYS, ...SOLVE_KEYS], "solve's options");
    const { solver: name, control, fallback, registry, permutation, columnPermutation, ...solveOptions } = options;
    // factorize would take an array for new values.
    checkShape(matrix);
    const solver = this.initialize(name, { control, fallback, registry });
    try {
      if (permutation !== undefined || columnPermutation !== undefined)
        solver.analyse(matrix, { permutation, columnPermutation });
      solver.factorize(matrix);
      return { x: solver.solve(b, solveOptions), inform: solver.inform };
    } finally {
      solver.terminate();
    }
  }

  private registryOr(given: Registry | undefined): BackendRegistry {
    if (given === undefined) return (this.standard ??= this.createRegistry());
    if (given instanceof BackendRegistry) return given;
    throw badInput('bad-option', `registry must come from createRegistry, but is ${shown(given)}.`);
  }
}
