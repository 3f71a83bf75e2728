// A matrix's pattern as MUMPS takes it: coordinates from 1.
import type { CompressedPattern } from 'sparsolve/backend';

export interface Problem {
  /** 0 for unsymmetric, 2 for symmetric. */
  readonly sym: number;
  readonly n: number;
  readonly irn: Int32Array;
  readonly jcn: Int32Array;
}

export function problemOf({ n, ptr, row, symmetry }: CompressedPattern): Problem {
  // MUMPS refuses a matrix without entries, so that gets one.
  const [irn, jcn] = [0, 1].map(() => new Int32Array(Math.max(1, row.length)).fill(1));
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      irn[k] = row[k] + 1;
      jcn[k] = j + 1;
    }
  }
  return { sym: symmetry === 'general' ? 0 : 2, n, irn, jcn };
}

/**
 * [0 A^T; A 0], with A's own values and twice its rank. MUMPS's LU drops the column that stands with a null row,
 * which need not be a dependent one, so a singular unsymmetric matrix is factorized in this form.
 */
export function augmented({ n, irn, jcn }: Problem): Problem {
  return { sym: 2, n: 2 * n, irn: irn.map((i) => i + n), jcn };
}
