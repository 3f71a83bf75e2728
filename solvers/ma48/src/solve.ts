import type { SolveRequest } from 'sparsolve/backend';
import type { StoredFactors } from './stored-factors';

/** Block b has the stages 2b for U and 2b + 1 for L, and its dense tail comes between them. */
function substitute({ kernels, address, tails, work, given, form, sparse }: StoredFactors): void {
  // The kernel takes each right-hand side as it comes to that row's pivot. The other rows need theirs now.
  const pivots = sparse.pivot.length;
  work.fill(0, 0, pivots).set(given.subarray(pivots, sparse.rowOrder.length), pivots);
  let end = 2 * form.triangular.length;
  for (let at = tails.length - 1; at >= 0; at--) {
    const stage = 2 * tails[at].block + 1;
    kernels.substituteLu(address, stage, end);
    tails[at].solve(work, false);
    end = stage;
  }
  kernels.substituteLu(address, 0, end);
}

function substituteTransposed({ kernels, address, tails, work, form, sparse }: StoredFactors): void {
  work.fill(0, sparse.pivot.length);
  let first = 0;
  for (const tail of tails) {
    const stage = 2 * tail.block + 1;
    kernels.substituteLuTransposed(address, first, stage);
    tail.solve(work, true);
    first = stage;
  }
  kernels.substituteLuTransposed(address, first, 2 * form.triangular.length);
}

/** Writes the basic solution for each column of `b`. */
export function solveColumns(factors: StoredFactors, b: Float64Array, x: Float64Array, request: SolveRequest): void {
  const { nrhs, transpose } = request;
  const { rowOrder, columnOrder, pivot } = factors.sparse;
  const [equations, unknowns] = transpose ? [columnOrder, rowOrder] : [rowOrder, columnOrder];
  // A tail takes in every row that is left, and gives zeros for those without a pivot.
  const solved = transpose ? unknowns.length : pivot.length;
  const { kernels, work, given } = factors;
  // Whichever vector is not in use holds the caller's order.
  const [asGiven, inOrder] = transpose ? [given, work] : [work, given];
  for (let column = 0; column < nrhs; column++) {
    asGiven.set(b.subarray(column * equations.length, (column + 1) * equations.length));
    kernels.gatherScalars(asGiven.byteOffset, equations.byteOffset, equations.length, inOrder.byteOffset);
    (transpose ? substituteTransposed : substitute)(factors);
    if (solved < unknowns.length) given.fill(0);
    kernels.scatterScalars(work.byteOffset, unknowns.byteOffset, solved, given.byteOffset);
    x.set(given.subarray(0, unknowns.length), column * unknowns.length);
  }
}
