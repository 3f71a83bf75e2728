import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { compressed } from '../matrix/structure';
import { ROUNDING, unfold, unfoldValues } from '../matrix/symmetry';
import type { CompressedMatrix, Matrix } from '../matrix/types';
import { transposeRows, type Rows } from './rows';
import { Space } from './space';

/** A real square matrix with every entry stored, in sorted rows and in sorted columns. */
export interface SquareMatrix {
  /** Holds it, and what is built from it. Release it when they are done with. */
  readonly space: Space;
  readonly rows: Rows;
  /** The rows of the transpose: the same object as `rows` where the two are equal. */
  readonly columns: Rows;
  /** Whether it is symmetric to rounding. */
  readonly isSymmetric: boolean;
}

/** The largest gap between an entry and its mirror image, against the largest entry of its row. Rows are sorted. */
function asymmetry({ m, ptr, col, val }: Rows): number {
  const next = ptr.slice();
  let worst = 0;
  for (let i = 0, k = 0; i < m; i++) {
    let gap = 0,
      largest = 0;
    for (const end = ptr[i + 1]; k < end; k++) {
      const mirror = next[col[k]]++;
      if (mirror >= ptr[col[k] + 1] || col[mirror] !== i) return Infinity;
      if (val[k] !== val[mirror]) gap = Math.max(gap, Math.abs(val[k] - val[mirror]));
      if (Math.abs(val[k]) > largest) largest = Math.abs(val[k]);
    }
    if (gap > worst * largest) worst = gap / largest;
  }
  return worst;
}

function storedIn(space: Space, matrix: CompressedMatrix): SquareMatrix {
  const { n, symmetry } = matrix;
  const unfolded = symmetry === 'general' ? undefined : unfold(matrix);
  const { ptr, row } = unfolded?.pattern ?? matrix;
  const columns = { m: n, n, ptr: space.ints(n + 1), col: space.ints(row.length), val: space.doubles(row.length) };
  columns.ptr.set(ptr);
  columns.col.set(row);
  if (unfolded) unfoldValues(unfolded, matrix, columns.val);
  else columns.val.set(matrix.val);
  const gap = symmetry === 'symmetric' ? 0 : asymmetry(columns);
  return { space, rows: gap === 0 ? columns : transposeRows(columns, space), columns, isSymmetric: gap <= ROUNDING };
}

/** Both views of a matrix as a back-end receives it, in a space of their own. */
export function squareMatrix(matrix: CompressedMatrix): SquareMatrix {
  const space = new Space(matrix.n);
  try {
    return storedIn(space, matrix);
  } catch (error) {
    space.release();
    throw error;
  }
}

/** Checks and copies a caller's matrix. */
export function checkedMatrix(source: Matrix): CompressedMatrix {
  const matrix = compressed(source);
  const { m, n, field } = matrix;
  if (field !== 'real')
    throw new SolverError(Status.notOffered, 'field-not-offered', 'The iterative methods take no complex matrices.');
  if (m !== n) throw badInput('not-square', `The iterative methods take square matrices, but this one is ${m} x ${n}.`);
  return matrix;
}
