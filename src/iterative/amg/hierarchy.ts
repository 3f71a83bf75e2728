import { SolverError } from '../../contract/error';
import type { AmgOptions } from '../../contract/preconditioners';
import { Status } from '../../contract/status';
import { diagonalOf, type Rows } from '../rows';
import { galerkinProduct, product } from './galerkin';
import { directInterpolation, truncated } from './interpolation';
import { firstPass, secondPass } from './splitting';
import { strongConnections } from './strength';

/** One level's matrix, and the interpolation to it from the next. */
export interface Grid {
  readonly matrix: Rows;
  /** Zero where only rounding is left of it, as on the last level of a singular matrix. */
  readonly diagonal: Float64Array;
  /** The size of the terms that were summed to give each diagonal entry. */
  readonly magnitude: Float64Array;
  interpolation?: Rows;
}

/** The levels, finest first, and why there are no more, unless the options ended them. */
export interface Hierarchy {
  readonly grids: Grid[];
  readonly obstacle?: string;
}

/** On a 100^3 grid, second passes on denser levels treble the time to build, and save no iteration. */
const SPARSE_ROW = 16;
const CANCELLATION = 16 * Number.EPSILON;

function finestGrid(matrix: Rows): Grid {
  const diagonal = diagonalOf(matrix);
  const row = diagonal.indexOf(0);
  if (row < 0) return { matrix, diagonal, magnitude: diagonal.map(Math.abs) };
  throw new SolverError(
    Status.factorization,
    'zero-diagonal',
    `amg divides by the diagonal, which is zero in row ${row} (counted from 0). Use a direct back-end, or gmres with ilu or spai.`,
  );
}

function coarseGrid(fine: Grid, interpolation: Rows): Grid {
  const matrix = galerkinProduct(fine.matrix, interpolation);
  const { m, n, ptr, col, val } = interpolation;
  const magnitude = new Float64Array(n);
  for (let i = 0; i < m; i++) for (let k = ptr[i]; k < ptr[i + 1]; k++) magnitude[col[k]] += val[k] * fine.magnitude[i];
  const diagonal = diagonalOf(matrix);
  for (let i = 0; i < n; i++) if (Math.abs(diagonal[i]) <= CANCELLATION * magnitude[i]) diagonal[i] = 0;
  return { matrix, diagonal, magnitude };
}

/** Whether an entry outweighs both its diagonal entries, which no definite matrix allows. Sweeps would blow up. */
function hasLostDiagonal({ matrix: { m, ptr, col, val }, diagonal }: Grid): boolean {
  for (let i = 0; i < m; i++) {
    const own = Math.abs(diagonal[i]);
    for (let k = ptr[i], end = ptr[i + 1]; k < end && own > 0; k++) {
      const size = Math.abs(val[k]);
      if (size > own && diagonal[col[k]] !== 0 && size > Math.abs(diagonal[col[k]])) return true;
    }
  }
  return false;
}

/** The interpolation of one coarsening step, or what prevents it. */
function coarsen({ matrix, diagonal }: Grid, options: AmgOptions): Rows | string {
  const strength = strongConnections(matrix, diagonal, options.strength);
  if (strength.ptr[matrix.m] === 0) return 'no entry off the diagonal has the opposite sign to the diagonal';
  const kind = firstPass(strength);
  const isSparse = matrix.col.length <= SPARSE_ROW * matrix.m;
  if (options.passes === 'auto' ? isSparse : options.passes === 2) secondPass(strength, kind);
  const interpolation = directInterpolation(matrix, diagonal, strength, kind);
  if (interpolation.n > options.reduction * matrix.m || interpolation.n === matrix.m)
    return `a step would keep ${interpolation.n} of the points, which is too many for a reduction of ${options.reduction}`;
  return options.truncation > 0 ? truncated(interpolation, options.truncation) : interpolation;
}

/** Classical coarsening (Ruge and Stuben, 1987). An aggressive level takes several steps, and keeps only the last. */
export function buildHierarchy(matrix: Rows, options: AmgOptions, progress: (fraction: number) => void): Hierarchy {
  const grids = [finestGrid(matrix)];
  for (let latest = grids[0], steps = 0; latest.matrix.m > options.maxPoints;) {
    const step = coarsen(latest, options);
    if (typeof step === 'string') return { grids, obstacle: step };
    const next = coarseGrid(latest, step);
    if (hasLostDiagonal(next))
      return { grids, obstacle: 'the next level would have too weak a diagonal to be smoothed' };
    const isNewLevel = steps++ % options.aggressive === 0;
    if (!isNewLevel) grids.pop();
    const fine = grids.at(-1)!;
    fine.interpolation = isNewLevel ? step : product(fine.interpolation!, [step], fine.interpolation!.col.length);
    grids.push((latest = next));
    progress(1 - latest.matrix.m / matrix.m);
    if (steps === options.maxLevels * options.aggressive) break;
  }
  return { grids };
}
