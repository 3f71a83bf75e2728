import type { DenseMatrix, Matrix } from 'sparsolve/internal';
import { badMatrix, expandedReal } from './entries';

/** What the converters use of a matrix or a view of ml-matrix. */
export interface MlMatrix {
  /** The number of rows. */
  readonly rows: number;
  /** The number of columns. */
  readonly columns: number;
  /** Reads an entry. */
  get(row: number, column: number): number;
  /** Writes an entry. */
  set(row: number, column: number, value: number): unknown;
}

/** A copy of a matrix or a view of ml-matrix. */
export function fromMlMatrix(matrix: MlMatrix): DenseMatrix {
  if (typeof matrix?.get !== 'function' || !Number.isInteger(matrix.rows) || !Number.isInteger(matrix.columns))
    throw badMatrix('fromMlMatrix takes a matrix of ml-matrix.');
  const { rows: m, columns: n } = matrix;
  return { type: 'dense', m, n, val: new Float64Array(m * n).map((_, at) => matrix.get(Math.floor(at / n), at % n)) };
}

/** A copy of a real matrix for ml-matrix, whose class `Matrix` is the second argument. */
export function toMlMatrix<Result extends MlMatrix>(
  matrix: Matrix,
  matrixClass: new (rows: number, columns: number) => Result,
): Result {
  if (typeof matrixClass !== 'function') throw badMatrix("toMlMatrix needs ml-matrix's class: toMlMatrix(A, Matrix).");
  const { m, n, forEach } = expandedReal(matrix, 'toMlMatrix');
  const copy = new matrixClass(m, n);
  forEach((i, j, value) => copy.set(i, j, copy.get(i, j) + value));
  return copy;
}
