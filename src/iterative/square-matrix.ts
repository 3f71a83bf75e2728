import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { gathered } from '../matrix/pieces';
import { Structure } from '../matrix/structure';
import { ROUNDING, unfold, unfoldValues } from '../matrix/symmetry';
import type { CompressedMatrix, Matrix } from '../matrix/types';
import { transposeRows, type Rows } from './rows';

/** A real square matrix with every entry stored, in sorted rows and in sorted columns. */
export interface SquareMatrix {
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

/** Both views of a matrix as a back-end receives it. They may share its arrays. */
export function squareMatrix(matrix: CompressedMatrix): SquareMatrix {
  const { n, symmetry } = matrix;
  let { ptr, row, val } = matrix;
  if (symmetry !== 'general') {
    const unfolded = unfold(matrix);
    ({ ptr, row } = unfolded.pattern);
    unfoldValues(unfolded, matrix, (val = new Float64Array(row.length)));
  }
  const columns = { m: n, n, ptr, col: row, val };
  const gap = symmetry === 'symmetric' ? 0 : asymmetry(columns);
  return { rows: gap === 0 ? columns : transposeRows(columns), columns, isSymmetric: gap <= ROUNDING };
}

/** Checks and copies a caller's matrix. */
export function checkedMatrix(source: Matrix): CompressedMatrix {
  const matrix = gathered(source);
  const structure = new Structure(matrix, false);
  const { m, n, field } = structure.pattern;
  if (field !== 'real')
    throw new SolverError(Status.notOffered, 'field-not-offered', 'The iterative methods take no complex matrices.');
  if (m !== n) throw badInput('not-square', `The iterative methods take square matrices, but this one is ${m} x ${n}.`);
  return structure.fill(structure.allocate(), structure.valuesOrOnes(matrix));
}
