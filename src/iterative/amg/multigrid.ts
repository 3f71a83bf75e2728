import { badInput, SolverError } from '../../contract/error';
import type { MakeSolver } from '../../contract/inner-solver';
import type { AmgOptions } from '../../contract/preconditioners';
import { Status } from '../../contract/status';
import { factorsBy } from '../factors';
import type { Operator } from '../krylov/driver';
import type { Preconditioner } from '../preconditioner';
import type { SquareMatrix } from '../square-matrix';
import { Cycle } from './cycle';
import { buildHierarchy, type Hierarchy } from './hierarchy';

/** Even full factors of this order take under a second. */
const SMALL = 2000;
/** Up to this order gls serves. It opens no second heap, so that the next hierarchy can reuse the pages of this one. */
const TINY = 40;

/** The coarsest level's factors, unless sweeps are to solve it. */
function coarseFactors(
  { grids, obstacle }: Hierarchy,
  name: string,
  makeSolver: MakeSolver,
): Preconditioner | undefined {
  const { matrix, diagonal } = grids.at(-1)!;
  if (name === 'gauss-seidel' || name === 'jacobi') return undefined;
  // What rounding leaves of a null vector's entry must not become a pivot.
  const cleaned = matrix.m === 1 && diagonal[0] === 0 ? { ...matrix, val: matrix.val.map(() => 0) } : matrix;
  if (name !== 'auto') return factorsBy(makeSolver, name, cleaned);
  const isDiagonal = matrix.col.length === matrix.m;
  if (isDiagonal || (obstacle && matrix.m > SMALL)) return undefined;
  try {
    return factorsBy(makeSolver, matrix.m <= TINY ? 'gls' : 'ma48', matrix);
  } catch (error) {
    if (error instanceof SolverError && error.status === Status.unavailable) return undefined;
    throw error;
  }
}

/** Explains an early end of the coarsening, where it matters. */
function explain({ grids, obstacle }: Hierarchy, isFactorized: boolean): string[] {
  const { m, col } = grids.at(-1)!.matrix;
  if (!obstacle || col.length === m || (grids.length > 1 && m <= SMALL)) return [];
  const what = grids.length === 1 ? 'the matrix' : `its level of ${m} points`;
  const remedy = isFactorized ? 'It is factorized instead' : 'It is only smoothed, so convergence may be slow';
  return [`amg cannot coarsen ${what}: ${obstacle}. ${remedy}.`];
}

/** Classical algebraic multigrid as a preconditioner (Boyle, Mihajlovic and Scott, 2010). */
export function multigrid(
  { space, rows }: SquareMatrix,
  options: AmgOptions,
  makeSolver: MakeSolver,
  progress: (fraction: number) => void,
): Preconditioner {
  if (options.preSmoothing + options.postSmoothing === 0)
    throw badInput('bad-option', "amg's preSmoothing and postSmoothing cannot both be 0.");
  const hierarchy = buildHierarchy(space, rows, options, progress);
  const { grids } = hierarchy;
  const factors = coarseFactors(hierarchy, options.coarseSolver, makeSolver);
  const levels = grids.map(({ matrix }) => ({ order: matrix.m, entries: matrix.col.length }));
  const entries = levels.reduce((sum, level) => sum + level.entries, 0);
  const cycles = (transpose: boolean): Operator => {
    const cycle = new Cycle(space, grids, options, factors, transpose);
    return space.staged((input, output) => cycle.apply(input, output));
  };
  const plain = cycles(false);
  let transposed: Operator | undefined;
  return {
    inform: {
      levels,
      operatorComplexity: entries ? entries / levels[0].entries : 1,
      warnings: explain(hierarchy, factors !== undefined),
    },
    apply: (input, output, transpose) => (transpose ? (transposed ??= cycles(true)) : plain)(input, output),
    terminate: factors?.terminate,
  };
}
