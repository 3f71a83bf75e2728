// A matrix as the other libraries hold it: every entry, once.
import { SolverError, Status } from 'sparsolve/backend';
import { MIRROR, toCoordinate, type Matrix } from 'sparsolve/internal';

export const badMatrix = (message: string): SolverError => new SolverError(Status.badInput, 'bad-matrix', message);

export interface Expanded {
  readonly m: number;
  readonly n: number;
  readonly isComplex: boolean;
  /** Visits the entries of both triangles. Several may fall in one place. */
  forEach(visit: (i: number, j: number, re: number, im: number) => void): void;
}

export function expanded(matrix: Matrix): Expanded {
  const { m, n, row, col, val, symmetry, field } = toCoordinate(matrix);
  const isComplex = field === 'complex';
  const [mirrorRe, mirrorIm] = MIRROR[symmetry];
  return {
    m,
    n,
    isComplex,
    forEach(visit) {
      for (let k = 0; k < row.length; k++) {
        const [re, im] = isComplex ? [val[2 * k], val[2 * k + 1]] : [val[k], 0];
        visit(row[k], col[k], re, im);
        if (symmetry !== 'general' && row[k] !== col[k]) visit(col[k], row[k], mirrorRe * re, mirrorIm * im);
      }
    },
  };
}

/** As `expanded`, for a `target` that holds real numbers only. */
export function expandedReal(matrix: Matrix, target: string): Expanded {
  const entries = expanded(matrix);
  if (!entries.isComplex) return entries;
  throw new SolverError(
    Status.notOffered,
    'field-not-offered',
    `${target} takes real matrices only. Use toMathjs or toCoordinate.`,
  );
}
