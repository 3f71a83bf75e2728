import { initialize, solve } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { failureOf, sampleOf, UNREFINED } from '../support';
import { diffusion, drift, wave } from '../support/grids';
import { PRELUDE, runProgram } from '../support/node';

describe('any number of threads gives the same bits', () => {
  it.each([
    ['ma97', diffusion([20, 20, 20], 0.9)],
    ['ma87', diffusion([22, 22, 22])],
    ['ma41', drift([16, 16, 16], 3)],
    ['me47', sampleOf({ n: 1500, field: 'complex', symmetry: 'hermitian', pairs: 300, negative: 200 }).matrix],
    ['sytr', diffusion([9, 9, 9], 5.03)],
    ['potr', diffusion([9, 9, 9])],
    ['pbtr', diffusion([14, 14, 14])],
    ['getr', drift([9, 9, 9], 3)],
  ])('%s', (solver, matrix) => {
    const b = wave(3 * matrix.n * (matrix.field === 'complex' ? 2 : 1));
    const [one, ...more] = [1, 2, 5].map((threads) =>
      solve(matrix, b, { solver, nrhs: 3, control: { ...UNREFINED, threads } }),
    );
    expect(one.inform.backwardError).toBeLessThan(1e-10);
    expect([one, ...more].map(({ inform }) => inform.threads)).toEqual([1, 2, 5]);
    for (const { x } of more) expect(Buffer.from(x.buffer).equals(Buffer.from(one.x.buffer))).toBe(true);
  });
});

describe('a threaded factorization', () => {
  const matrix = diffusion([18, 18, 18]);

  it('stops on a signal, and the solver goes on afterwards', () => {
    const abort = new AbortController();
    const onProgress = ({ phase, fraction }) => phase === 'factorize' && fraction > 0 && abort.abort();
    const solver = initialize('ma97', { control: { threads: 3, signal: abort.signal, onProgress } });
    expect(failureOf(() => solver.factorize(matrix)).status).toBe(-19);
    solver.setControl({ signal: undefined, onProgress: undefined });
    solver.factorize(matrix);
    expect(solver.inform.rank).toBe(matrix.n);
  });

  it('lets a progress callback run another solver', () => {
    const small = diffusion([8, 8, 8]);
    const errors = [];
    // How often the caller is called back depends on the tasks that it gets, so all run at its first report.
    const onProgress = ({ phase, fraction }) => {
      while (phase === 'factorize' && fraction > 0 && errors.length < 12) {
        errors.push(solve(small, wave(small.n), { solver: 'ma97', control: { threads: 2 } }).inform.backwardError);
      }
    };
    const { inform } = solve(matrix, wave(matrix.n), {
      solver: 'ma97',
      control: { ...UNREFINED, threads: 2, onProgress },
    });
    expect(errors).toHaveLength(12);
    expect(Math.max(inform.backwardError, ...errors)).toBeLessThan(1e-14);
  });

  it('reports a failure that any thread may meet', () => {
    const indefinite = diffusion([18, 18, 18], 4);
    for (const solver of ['ma87', 'ma97']) {
      const control = { threads: 3, pivotControl: 'definite' };
      expect(failureOf(() => solve(indefinite, wave(matrix.n), { solver, control })).status).toBe(-20);
    }
  });
});

describe.concurrent('the workers', () => {
  it('start only when the work pays, and do not keep the process alive', async () => {
    const counts = await runProgram(`
      let workers = 0;
      process.on('worker', () => workers++);
      const after = async (side) => {
        sparsolve.solve(grid(side), ones(grid(side)), { solver: 'ma97' });
        await new Promise(setImmediate);
        return workers;
      };
      print([await after(8), await after(30), (await import('node:os')).availableParallelism()]);`);
    expect(counts.slice(0, 2)).toEqual([0, Math.min(16, counts[2]) - 1]);
  });

  it('serve a solver that is itself in a worker', async () => {
    const inner = `${PRELUDE}
      const { inform } = sparsolve.solve(grid(16), ones(grid(16)), { solver: 'ma97', control: { threads: 2 } });
      (await import('node:worker_threads')).parentPort.postMessage(inform.threads);`;
    const threads = await runProgram(`
      const { Worker } = await import('node:worker_threads');
      new Worker(new URL(${JSON.stringify(`data:text/javascript,${encodeURIComponent(inner)}`)}), { execArgv: [] }).on('message', print);`);
    expect(threads).toBe(2);
  });

  it('give an error when one dies in the middle of a task, and the solver recovers', async () => {
    const outcome = await runProgram(`
      const workers = [];
      process.on('worker', (worker) => workers.push(worker));
      const A = grid(30);
      const solver = sparsolve.initialize('ma97', { control: { threads: 3 } });
      solver.factorize(A);
      await new Promise(setImmediate);
      const kill = ({ phase, fraction }) => phase === 'factorize' && fraction > 0.05 && workers.splice(0).forEach((worker) => worker.terminate());
      solver.setControl({ onProgress: kill });
      let failure;
      try { solver.factorize(A); } catch ({ status, code }) { failure = { status, code }; }
      solver.factorize(A);
      solver.solve(ones(A));
      print({ failure, status: solver.inform.status, threads: solver.inform.threads });`);
    expect(outcome).toEqual({ failure: { status: -50, code: 'worker-died' }, status: 0, threads: 3 });
  });

  it('are done without, with a warning, where they are forbidden', async () => {
    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const inform = await runProgram(
      `print(sparsolve.solve(grid(10), ones(grid(10)), { solver: 'ma97', control: { threads: 2 } }).inform);`,
      {
        flags: [permission, '--allow-fs-read=*'],
      },
    );
    expect(inform).toMatchObject({
      status: 0,
      threads: 1,
      warnings: [expect.stringContaining('Running on one thread')],
    });
  });
});
