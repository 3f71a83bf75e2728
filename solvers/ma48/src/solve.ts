import type { SolveRequest } from 'sparsolve/backend';
import { gather, scatter } from 'sparsolve/internal';
import type { StoredFactors } from './stored-factors';

/** Block b has the stages 2b for U and 2b + 1 for L, and its dense tail comes between them. */
function substitute({ arena, address, tails, work, given, form, sparse }: StoredFactors): void {
  // The kernel takes each right-hand side as it comes to that row's pivot. The other rows need theirs now.
  const pivots = sparse.pivot.length;
  work.fill(0, 0, pivots).set(given.subarray(pivots), pivots);
  let end = 2 * form.triangular.length;
  for (let at = tails.length - 1; at >= 0; at--) {
    const stage = 2 * tails[at].block + 1;
    arena.heap.kernels.substituteLu(address, stage, end);
    tails[at].solve(work, false);
    end = stage;
  }
  arena.heap.kernels.substituteLu(address, 0, end);
}

function substituteTransposed({ arena, address, tails, work, form, sparse }: StoredFactors): void {
  work.fill(0, sparse.pivot.length);
  let first = 0;
  for (const tail of tails) {
    const stage = 2 * tail.block + 1;
    arena.heap.kernels.substituteLuTransposed(address, first, stage);
    tail.solve(work, true);
    first = stage;
  }
  arena.heap.kernels.substituteLuTransposed(address, first, 2 * form.triangular.length);
}

/** Writes the basic solution for each column of `b`. */
export function solveColumns(factors: StoredFactors, b: Float64Array, x: Float64Array, request: SolveRequest): void {
  const { nrhs, transpose } = request;
  const { rowOrder, columnOrder, pivot } = factors.sparse;
  const [equations, unknowns] = transpose ? [columnOrder, rowOrder] : [rowOrder, columnOrder];
  // A tail takes in every row that is left, and gives zeros for those without a pivot.
  const solved = transpose ? unknowns.length : pivot.length;
  for (let column = 0; column < nrhs; column++) {
    gather(b, column * equations.length, equations, transpose ? factors.work : factors.given);
    (transpose ? substituteTransposed : substitute)(factors);
    scatter(factors.work, solved, unknowns, x, column * unknowns.length);
  }
}
