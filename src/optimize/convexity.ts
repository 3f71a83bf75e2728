import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import type { Run } from './run';
import { diagonalOf, type Sparse } from './sparse';

/** With a unit diagonal, eigenvalues down to minus this are taken for the rounding of zeros. */
const SEMIDEFINITE_SLACK = 1e-8;

/** Whether a symmetric matrix, with both triangles stored, is positive semidefinite. */
export function isSemidefinite(H: Sparse, run: Run): boolean {
  const { n, ptr, row, val } = H;
  const diagonal = diagonalOf(H);
  let isDominant = true;
  for (let j = 0; j < n; j++) {
    let others = 0;
    for (let k = ptr[j]; k < ptr[j + 1]; k++) if (row[k] !== j) others += Math.abs(val[k]);
    if (diagonal[j] < 0 || (diagonal[j] === 0 && others > 0)) return false;
    isDominant &&= others <= diagonal[j] * (1 + SEMIDEFINITE_SLACK);
  }
  if (isDominant) return true;

  const scale = diagonal.map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 0));
  const lower = { ptr: new Int32Array(n + 1), row: [] as number[], val: [] as number[] };
  for (let j = 0; j < n; j++) {
    lower.row.push(j);
    lower.val.push(1 + SEMIDEFINITE_SLACK);
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      if (row[k] <= j) continue;
      lower.row.push(row[k]);
      lower.val.push(val[k] * scale[j] * scale[row[k]]);
    }
    lower.ptr[j + 1] = lower.row.length;
  }
  const solver = run.solvers.solverFor('convexity', run);
  try {
    solver.setControl({ pivotControl: 'definite' });
    solver.factorize({ type: 'sparse_by_columns', symmetry: 'symmetric', n, ...lower });
  } catch (error) {
    if (error instanceof SolverError && error.status === Status.notDefinite) return false;
    throw error;
  }
  const { negativeEigenvalues } = solver.inform;
  if (negativeEigenvalues === undefined) throw noInertiaError(solver.inform.solver);
  return negativeEigenvalues === 0;
}

/** The error for a back-end that cannot tell a minimum from a saddle point. */
export function noInertiaError(name: string): SolverError {
  return new SolverError(
    Status.notOffered,
    'no-inertia',
    `${name} gives no inertia, which this Hessian calls for. Set linearSolver to a symmetric back-end such as ma57.`,
  );
}
