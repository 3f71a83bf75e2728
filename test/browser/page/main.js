// What the tests run in a page. Each check gives plain data.
import {
  formatMatrix,
  initializeAsync,
  multiply,
  parseMatrix,
  readMatrix,
  solve,
  solveAsync,
  SolverError,
  solvers,
} from 'sparsolve';
import * as core from 'sparsolve/core';
import { cg } from 'sparsolve/iterative';

/** A positive definite matrix on a cube, and the right-hand side that makes x all ones. */
function grid(side) {
  const A = { type: 'coordinate', symmetry: 'symmetric', n: side ** 3, row: [], col: [], val: [] };
  const put = (i, j, value) => (A.row.push(i), A.col.push(j), A.val.push(value));
  for (let p = 0; p < A.n; p++) {
    put(p, p, 6);
    for (const step of [1, side, side * side]) if ((p % (step * side)) + step < step * side) put(p + step, p, -1);
  }
  return [A, multiply(A, new Float64Array(A.n).fill(1))];
}

const isOnes = (x) => x.every((value) => Math.abs(value - 1) < 1e-6);
const summary = ({ x, inform }) => ({ ...inform, isRight: isOnes(x) });
const failure = (error) => ({ isSolverError: error instanceof SolverError, code: error.code, message: error.message });

// In one chunk with all the rest, it would pass the 500 kB at which Vite advises this.
const optimize = async (...given) => (await import('sparsolve/optimize')).optimize(...given);

const CONSTRAINTS = { type: 'dense', m: 2, n: 2, val: [1, 2, 2, 1] };
const LP = { n: 2, m: 2, g: [1, 1], A: CONSTRAINTS, cl: [3, 3], xl: [0, 0] };

window.checks = {
  solve: (side, options) => summary(solve(...grid(side), options)),
  solveAsync: (side, options) => solveAsync(...grid(side), options).then(summary, failure),
  unsymmetric: () => summary(solve({ type: 'dense', n: 2, val: [1, 2, 3, 4] }, [3, 7])),
  rectangular: () => summary(solve({ type: 'dense', m: 3, n: 2, val: [1, 2, 3, 4, 5, 6] }, [3, 7, 11])),
  optimize: async (method, H) => isOnes((await optimize({ ...LP, H }, { method })).x),
  available: () => solvers().flatMap(({ name, available }) => (available ? [name] : [])),
  readMatrix: () => readMatrix('a.mtx').catch(failure),

  async everyEntryPoint() {
    const [A, b] = grid(6);
    return {
      solve: isOnes(solve(parseMatrix(formatMatrix(A)), b).x),
      solveAsync: await solveAsync(A, b).then(({ x, inform }) => isOnes(x) && inform.warnings.length === 0),
      iterative: isOnes(cg(A, b).x),
      optimize: isOnes((await optimize(LP)).x),
      core: core.SolverError === SolverError && core.solvers().every(({ available }) => !available),
    };
  },

  inOwnWorker(side, options) {
    const worker = new Worker('./own-worker.js');
    worker.postMessage([...grid(side), options]);
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(summary(data))));
  },

  async abort(control) {
    const controller = new AbortController();
    const onProgress = ({ phase, fraction }) => phase === 'factorize' && fraction > 0 && controller.abort();
    const solver = await initializeAsync('ma97', { control: { ...control, onProgress, signal: controller.signal } });
    const stopped = await solver.factorize(grid(40)[0]).catch(failure);
    await solver.setControl({ signal: undefined });
    const [A, b] = grid(5);
    await solver.factorize(A);
    return { ...stopped, isRight: isOnes(await solver.solve(b)) };
  },
};
