// What a caller may ask of any factors, in the terms of the caller's matrix.
import type { Determinant } from '../contract/backend';
import { badInput } from '../contract/error';
import type { Factorization } from './factorization';
import type { SpecialRowsAndColumns } from './types';

/** The determinant of the matrix, which must be square. */
export function determinantOf(factors: Factorization): Determinant {
  const { system, matrix } = factors;
  const { m, n } = system.pattern;
  if (m !== n) throw badInput('not-square', `A ${m} x ${n} matrix has no determinant.`);
  const found = factors.determinant();
  // A general back-end is not told that a matrix is Hermitian, and so that its determinant is real.
  if (found.phase === undefined || system.symmetryOf(matrix!) !== 'hermitian') return found;
  return { sign: Math.sign(Math.cos(found.phase)), logAbs: found.logAbs };
}

/** The rows and columns in pivot order, counted from the matrix's index base. */
export function specialRowsAndColumnsOf(factors: Factorization): SpecialRowsAndColumns {
  const { rows, columns } = factors.offering('pivotOrder', 'pivotOrder', 'its pivot order').pivotOrder();
  const { indexBase, n } = factors.system.shape;
  const based = (indices: Int32Array): Int32Array => Int32Array.from(indices, (index) => index + indexBase);
  return { rank: factors.report.rank ?? n, rows: based(rows), columns: based(columns) };
}
