import { execFileSync } from 'node:child_process';
import { checkedMatrix, squareMatrix } from '../../src/iterative/square-matrix';
import { diffusion, wave } from '../support/grids';
import { bestTime, built, printTable } from './measure';

const square = (side) => [side, side];
const cube = (side) => [side, side, side];

/** Reads a matrix by rows from standard input, and prints the best time of its product. */
const SCIPY = `
import sys, timeit, numpy as np, scipy.sparse as sparse
n, count = map(int, sys.argv[1:])
ptr, col, val = (np.frombuffer(sys.stdin.buffer.read(k * np.dtype(t).itemsize), t).copy()
                 for k, t in ((n + 1, 'i4'), (count, 'i4'), (count, 'f8')))
A, x = sparse.csr_matrix((val, col, ptr), (n, n)), np.sin(np.arange(n))
print(min(timeit.repeat(lambda: A @ x, number=1, repeat=100)))`;

function scipyTime({ n, ptr, col, val }) {
  const input = Buffer.concat(
    [ptr, col, val].map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
  );
  try {
    return Number(
      execFileSync(process.env.PYTHON ?? 'python3', ['-c', SCIPY, n, col.length], { input, stdio: 'pipe' }),
    );
  } catch {
    return NaN;
  }
}

function timeProduct(sides) {
  const { space, rows } = squareMatrix(checkedMatrix(diffusion(sides)));
  const [multiply, x, y] = [space.operatorOf(rows), space.vector(0), space.vector(1)];
  x.set(wave(rows.n));
  const ours = bestTime(() => multiply(x, y), { rounds: 100 });
  const scipy = scipyTime(rows);
  space.release();
  return { grid: sides.join(' x '), ms: 1e3 * ours, "SciPy's ms": 1e3 * scipy, ratio: ours / scipy };
}

function timeSolve({ solve }, solver, sides, isSmooth = true) {
  const A = diffusion(sides);
  const b = isSmooth ? new Float64Array(A.n).fill(1) : wave(A.n);
  let inform;
  const seconds = bestTime(() => ({ inform } = solve(A, b, { solver })), { rounds: 3 });
  const { iterations, operatorComplexity = '' } = inform;
  return {
    solver,
    grid: sides.join(' x '),
    b: isSmooth ? 'ones' : 'rough',
    iterations,
    operatorComplexity,
    seconds,
    'µs an unknown': (1e6 * seconds) / A.n,
  };
}

export async function run() {
  const sparsolve = await import(built);
  printTable(
    'Sparse product (NaN where $PYTHON, or python3, has no SciPy)',
    [square(256), square(1024), cube(100)].map(timeProduct),
  );
  const grids = [...[64, 324, 1024].map(square), ...[20, 46, 100].map(cube)];
  printTable('Diffusion to 1e-8, from the coordinate matrix to the checked solution', [
    ...grids.map((sides) => timeSolve(sparsolve, 'amg', sides)),
    timeSolve(sparsolve, 'cg', cube(100)),
    ...['amg', 'cg'].map((solver) => timeSolve(sparsolve, solver, cube(100), false)),
  ]);
}
