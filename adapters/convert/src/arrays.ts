import type { DenseMatrix, Matrix } from 'sparsolve/internal';
import { badMatrix, expandedReal } from './entries';

const isRow = (row: unknown): boolean => Array.isArray(row) || (ArrayBuffer.isView(row) && 'length' in row);

/** A copy of a real matrix that is given as an array of its rows. */
export function fromArrays(rows: readonly ArrayLike<number>[]): DenseMatrix {
  if (!Array.isArray(rows)) throw badMatrix('fromArrays takes an array of rows.');
  const [m, n] = [rows.length, rows[0]?.length ?? 0];
  const val = new Float64Array(m * n);
  for (let i = 0; i < m; i++) {
    if (!isRow(rows[i])) throw badMatrix(`Row ${i} is not an array.`);
    if (rows[i].length !== n) throw badMatrix(`Row ${i} has ${rows[i].length} entries, but row 0 has ${n}.`);
    for (let j = 0; j < n; j++) {
      if (typeof rows[i][j] !== 'number') throw badMatrix(`Entry (${i}, ${j}) is not a number.`);
      val[i * n + j] = rows[i][j];
    }
  }
  return { type: 'dense', m, n, val };
}

/** The rows of a real matrix, with its zeros and both triangles. */
export function toArrays(matrix: Matrix): number[][] {
  const { m, n, forEach } = expandedReal(matrix, 'toArrays');
  const rows = Array.from({ length: m }, () => new Array<number>(n).fill(0));
  forEach((i, j, value) => (rows[i][j] += value));
  return rows;
}
