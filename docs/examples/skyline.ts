// A third-party back-end: Cholesky's method in skyline storage, which holds each row of L from its first entry to the
// diagonal, since all fill lies there (Jennings, 1966). It needs nothing but sparsolve/backend.
import { defineBackend, SolverError, Status, type BackendContext, type Factorizer } from 'sparsolve/backend';

interface SkylineOptions {
  /** The most entries that the factor may have. */
  maxEntries: number;
}

declare module 'sparsolve/backend' {
  interface BackendControls {
    skyline: SkylineOptions;
  }
}

function create(context: BackendContext<SkylineOptions>): Factorizer {
  /** Row i of L holds the columns from first[i] to i. */
  let first: number[] = [];
  let rows: Float64Array[] = [];
  const pivot = (i: number): number => rows[i][i - first[i]];

  return {
    analyse({ n, ptr, row }) {
      first = Array.from({ length: n }, (_, i) => i);
      for (let j = n - 1; j >= 0; j--) for (let k = ptr[j]; k < ptr[j + 1]; k++) first[row[k]] = j;
      const entriesInFactors = first.reduce((sum, column, i) => sum + i - column + 1, 0);
      if (entriesInFactors > context.options.maxEntries) {
        const message = `The skyline has ${entriesInFactors} entries. Raise maxEntries, or use a sparse back-end.`;
        throw new SolverError(Status.memory, 'skyline-too-large', message);
      }
      rows = first.map((column, i) => new Float64Array(i - column + 1));
      return { entriesInFactors };
    },

    factorize({ n, ptr, row, val }, { zeroPivot }) {
      for (const values of rows) values.fill(0);
      for (let j = 0; j < n; j++) for (let k = ptr[j]; k < ptr[j + 1]; k++) rows[row[k]][j - first[row[k]]] = val[k];
      for (let i = 0; i < n; i++) {
        context.progress(i / n);
        for (let j = first[i]; j <= i; j++) {
          let sum = rows[i][j - first[i]];
          for (let k = Math.max(first[i], first[j]); k < j; k++) sum -= rows[i][k - first[i]] * rows[j][k - first[j]];
          if (j === i && !(sum > zeroPivot)) {
            throw new SolverError(Status.notDefinite, 'not-definite', 'The matrix is not positive definite. Use ma57.');
          }
          rows[i][j - first[i]] = j === i ? Math.sqrt(sum) : sum / pivot(j);
        }
      }
      return { rank: n, negativeEigenvalues: 0 };
    },

    solve(b, x, { nrhs }) {
      const n = rows.length;
      x.set(b);
      for (let column = 0; column < nrhs; column++) {
        const y = x.subarray(column * n, (column + 1) * n);
        for (let i = 0; i < n; i++) {
          for (let j = first[i]; j < i; j++) y[i] -= rows[i][j - first[i]] * y[j];
          y[i] /= pivot(i);
        }
        for (let i = n - 1; i >= 0; i--) {
          y[i] /= pivot(i);
          for (let j = first[i]; j < i; j++) y[j] -= rows[i][j - first[i]] * y[i];
        }
      }
    },

    determinant: () => ({ sign: 1, logAbs: rows.reduce((sum, _, i) => sum + 2 * Math.log(pivot(i)), 0) }),
  };
}

export const skyline = defineBackend<SkylineOptions>({
  name: 'skyline',
  description: "Cholesky in skyline storage, in the matrix's own order",
  capabilities: { matrices: 'definite', inertia: true, determinant: true },
  options: { maxEntries: { type: 'integer', min: 0, default: 1e8 } },
  create,
});
