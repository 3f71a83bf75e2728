// The three steps of a solve with P L D L^T P^T. Each works in place on a vector that is indexed by matrix row.
import type { Factors } from './factors';
import { PairSolver } from './pair';

/** Solves with L. */
export function solveForward(factors: Factors, x: Float64Array): void {
  const { nodeCount, values, rows, rowStart, pivotStart } = factors;
  for (let node = 0, at = 0; node < nodeCount; node++) {
    const end = rowStart[node + 1];
    const pivotsEnd = rowStart[node] + pivotStart[node + 1] - pivotStart[node];
    for (let k = rowStart[node]; k < pivotsEnd; at += end - k++) {
      const known = x[rows[k]];
      if (known !== 0) for (let i = k + 1, column = at - k; i < end; i++) x[rows[i]] -= values[column + i] * known;
    }
  }
}

/** Solves with D, giving zero for each zero pivot. */
export function solveDiagonal({ nodeCount, d: pivots, rows, rowStart, pivotStart }: Factors, x: Float64Array): void {
  const pair = new PairSolver();
  for (let node = 0; node < nodeCount; node++) {
    for (let at = 2 * pivotStart[node], k = rowStart[node]; at < 2 * pivotStart[node + 1]; at += 2, k++) {
      const row = rows[k];
      if (pivots[at + 1] === 0) {
        x[row] = pivots[at] === 0 ? 0 : x[row] / pivots[at];
        continue;
      }
      const partner = rows[++k];
      pair.use(pivots[at], pivots[at + 1], pivots[at + 2]);
      pair.solve(x[row], x[partner]);
      x[row] = pair.x;
      x[partner] = pair.y;
      at += 2;
    }
  }
}

/** Solves with the transpose of L. */
export function solveBackward(factors: Factors, x: Float64Array): void {
  const { nodeCount, values, rows, valueStart, rowStart, pivotStart } = factors;
  for (let node = nodeCount - 1, at = valueStart[nodeCount]; node >= 0; node--) {
    const end = rowStart[node + 1];
    const pivotsEnd = rowStart[node] + pivotStart[node + 1] - pivotStart[node];
    for (let k = pivotsEnd - 1; k >= rowStart[node]; k--) {
      at -= end - k;
      let sum = x[rows[k]];
      for (let i = k + 1, column = at - k; i < end; i++) sum -= values[column + i] * x[rows[i]];
      x[rows[k]] = sum;
    }
  }
}
