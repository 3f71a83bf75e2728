import { SolverError } from '../../contract/error';
import type { AmgOptions } from '../../contract/preconditioners';
import { Status } from '../../contract/status';
import { firstNonFinite } from '../../matrix/arrays';
import { diagonalOf, freeRows, transposeRows, type Rows } from '../rows';
import type { Space } from '../space';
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
  /** The transpose of the interpolation. */
  restriction?: Rows;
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

function coarseGrid(space: Space, fine: Grid, interpolation: Rows, restriction: Rows): Grid {
  const matrix = galerkinProduct(space, restriction, fine.matrix, interpolation);
  if (firstNonFinite(matrix.val) >= 0) {
    const message = "amg's coarse matrices overflow. Use other units, or set scaling: 'infinity-norm'.";
    throw new SolverError(Status.factorization, 'overflow-in-factors', message);
  }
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
function coarsen(space: Space, { matrix, diagonal }: Grid, options: AmgOptions): Rows | string {
  const strength = strongConnections(matrix, diagonal, options.strength, space);
  const kind = firstPass(strength, space);
  const isSparse = matrix.col.length <= SPARSE_ROW * matrix.m;
  if (options.passes === 'auto' ? isSparse : options.passes === 2) secondPass(strength, kind);
  const weights = directInterpolation(matrix, diagonal, strength, kind, space);
  space.free(strength.ptr, strength.col, strength.threshold);
  if (weights.n === 0) return 'no entry off the diagonal has the opposite sign to the diagonal';
  if (weights.n > options.reduction * matrix.m || weights.n === matrix.m)
    return `a step would keep ${weights.n} of the points, which is too many for a reduction of ${options.reduction}`;
  if (options.truncation === 0) return weights;
  const fewer = truncated(weights, options.truncation, space);
  freeRows(weights, space);
  return fewer;
}

/** Folds the last level into the one before, which then interpolates straight from the next. */
function skipLevel(space: Space, grids: Grid[]): void {
  const skipped = grids.pop()!;
  const fine = grids.at(-1)!;
  const spent = [skipped.matrix, skipped.interpolation!, skipped.restriction!, fine.interpolation!, fine.restriction!];
  fine.interpolation = product(space, fine.interpolation!, [skipped.interpolation!], fine.interpolation!.col.length);
  for (const rows of spent) freeRows(rows, space);
  fine.restriction = transposeRows(fine.interpolation, space);
}

/** Classical coarsening (Ruge and Stuben, 1987). An aggressive level takes several steps, and keeps only the last. */
export function buildHierarchy(
  space: Space,
  matrix: Rows,
  options: AmgOptions,
  progress: (fraction: number) => void,
): Hierarchy {
  const grids = [finestGrid(matrix)];
  for (let latest = grids[0], steps = 0; latest.matrix.m > options.maxPoints;) {
    const interpolation = coarsen(space, latest, options);
    if (typeof interpolation === 'string') return { grids, obstacle: interpolation };
    const restriction = transposeRows(interpolation, space);
    const next = coarseGrid(space, latest, interpolation, restriction);
    if (hasLostDiagonal(next))
      return { grids, obstacle: 'the next level would have too weak a diagonal to be smoothed' };
    Object.assign(latest, { interpolation, restriction });
    if (steps++ % options.aggressive > 0) skipLevel(space, grids);
    grids.push((latest = next));
    progress(1 - latest.matrix.m / matrix.m);
    if (steps === options.maxLevels * options.aggressive) break;
  }
  return { grids };
}
