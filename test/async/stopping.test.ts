import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { initialize, initializeAsync, restore, solve, solveAsync } from 'sparsolve';
import { afterAll, describe, expect, it } from 'vitest';
import { Parcel } from '../../src/async/parcel';
import { Thread } from '../../src/async/thread';
import { expectClose } from '../support';
import { diffusion, wave } from '../support/grids';
import { describeNative } from '../support/native';
import { runProgram } from '../support/node';

const folder = mkdtempSync(join(tmpdir(), 'async-test-'));
const newFolder = () => mkdtempSync(join(folder, 'case-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [small, large] = [diffusion([2]), diffusion([36, 36, 36])];
const ABORTED = { status: -19, code: 'aborted' };

/** Controls that abort once the factorization is under way. */
function abortingMidway() {
  const controller = new AbortController();
  const onProgress = ({ phase, fraction }) => phase === 'factorize' && fraction > 0 && controller.abort('enough');
  return { signal: controller.signal, onProgress };
}

describe('a signal', () => {
  it('stops a call and those queued behind it, and leaves the solver usable', async () => {
    await using solver = await initializeAsync('ma97', { control: { threads: 2, ...abortingMidway() } });
    const [running, queued] = await Promise.allSettled([solver.factorize(large), solver.solve(wave(large.n))]);
    expect(running.reason).toMatchObject({ ...ABORTED, cause: 'enough', inform: { status: -19 } });
    expect(queued.reason).toMatchObject(ABORTED);
    await solver.setControl({ signal: undefined });
    await expect(solver.factorize(large.val)).rejects.toMatchObject({ code: 'call-order' });
    await solver.factorize(small);
    expectClose(await solver.solve([1, 1]), [1, 1]);
  });

  it('leaves the factors alone if it was aborted before the call', async () => {
    await using solver = await initializeAsync('ma57');
    await solver.factorize(small);
    await solver.setControl({ signal: AbortSignal.abort() });
    await expect(solver.factorize(large)).rejects.toMatchObject(ABORTED);
    await solver.setControl({ signal: undefined });
    expectClose(await solver.solve([1, 1]), [1, 1]);
  });

  it('stops calls that wait for a worker', async () => {
    const control = abortingMidway();
    const calls = Array.from({ length: 200 }, () => solveAsync(small, [1, 1], { control }));
    const outcomes = await Promise.allSettled(calls);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual(calls.map(() => 'aborted'));
    expectClose((await solveAsync(small, [1, 1])).x, [1, 1]);
  });

  it('is matched by a callback that throws', async () => {
    const cause = new Error('no more');
    const log = () => {
      throw cause;
    };
    await expect(solveAsync(small, [1, 1], { control: { log } })).rejects.toMatchObject({
      code: 'callback-failed',
      cause,
    });
  });

  it('leaves no scratch file', async () => {
    const [outOfCoreDirectory, controller] = [newFolder(), new AbortController()];
    const onProgress = () => readdirSync(outOfCoreDirectory).length > 0 && controller.abort();
    const control = { maxInCoreStore: 0, outOfCoreDirectory, signal: controller.signal, onProgress };
    await expect(solveAsync(large, wave(large.n), { solver: 'ma77', control })).rejects.toMatchObject(ABORTED);
    expect(readdirSync(outOfCoreDirectory)).toEqual([]);
  });

  it('leaves none from a worker that does not stop by itself, and is ended', async () => {
    const [outOfCoreDirectory, controller] = [newFolder(), new AbortController()];
    const thread = await Thread.start({ initialize, solve });
    thread.stop = undefined;
    const control = { maxInCoreStore: 0, outOfCoreDirectory, threads: 2, onProgress() {} };
    const matrix = diffusion([50, 50, 50]);
    const parcel = new Parcel([matrix, wave(matrix.n), { solver: 'ma77', control }]);
    await thread.call(
      'once',
      parcel,
      controller.signal,
      () => readdirSync(outOfCoreDirectory).length > 0 && controller.abort(),
    );
    expect([thread.isAlive, readdirSync(outOfCoreDirectory)]).toEqual([false, []]);
  });
});

describe('workers', () => {
  const outOfCore = (outOfCoreDirectory) => JSON.stringify({ control: { maxInCoreStore: 0, outOfCoreDirectory } });

  it('are reused, and let the process end with a solver open, whose files go', async () => {
    const directory = newFolder();
    const program = `
      let started = 0;
      process.on('worker', () => started++);
      for (let k = 0; k < 3; k++) await sparsolve.solveAsync(grid(1), [6]);
      globalThis.solver = await sparsolve.initializeAsync('ma77', ${outOfCore(directory)});
      await solver.factorize(grid(5));
      print([started, solver.inform.fileTraffic.writes > 0]);`;
    expect(await runProgram(program)).toEqual([1, true]);
    expect(readdirSync(directory)).toEqual([]);
  });

  it('release a forgotten solver, even one that its callback refers to', async () => {
    const directory = newFolder();
    const program = `
      const { readdirSync } = await import('node:fs');
      const files = () => readdirSync(${JSON.stringify(directory)}).length;
      const before = await (async () => {
        const solver = await sparsolve.initializeAsync('ma77', ${outOfCore(directory)});
        await solver.setControl({ log: () => solver.inform });
        await solver.factorize(grid(5));
        return files();
      })();
      for (let k = 0; k < 200 && files() > 0; k++) await new Promise((resolve) => (gc(), setTimeout(resolve, 20)));
      print([before, files()]);`;
    expect(await runProgram(program, { flags: ['--expose-gc'] })).toEqual([1, 0]);
  });

  it('that die reject their call, and are replaced', async () => {
    const program = `
      let worker;
      process.once('worker', (started) => (worker = started));
      const solver = await sparsolve.initializeAsync('ma57', { control: { onProgress: () => worker.terminate() } });
      const error = await solver.factorize(grid(40)).catch((error) => error);
      await solver.factorize(grid(1));
      print([error.code, (await solver.solve([6]))[0]]);`;
    expect(await runProgram(program)).toEqual(['worker-died', 1]);
  });

  it('save factors that restore opens', async () => {
    const path = pathToFileURL(join(newFolder(), 'factors'));
    await using solver = await initializeAsync('ma57');
    await solver.factorize(small);
    await solver.save(path);
    using restored = restore(path);
    expectClose(restored.solve([1, 1]), [1, 1]);
  });

  it('find the same back-ends as the calling thread', async () => {
    const program = `
      const names = sparsolve.solvers().filter(({ available }) => available).map(({ name }) => name);
      const missing = [];
      for (const name of names)
        await sparsolve.initializeAsync(name, { fallback: false }).then((solver) => solver.terminate(), () => missing.push(name));
      print(missing);`;
    expect(await runProgram(program)).toEqual([]);
  });
});

describeNative('mumps', () => {
  it('takes calls from several threads at once, though it keeps global state', async () => {
    const program = `
      const [A, options] = [grid(14), { solver: 'mumps', fallback: false }];
      const solutions = await Promise.all(Array.from({ length: 8 }, async () => {
        await sparsolve.solveAsync(A, ones(A), options);
        return sparsolve.solve(A, ones(A), options);
      }));
      print(solutions.every(({ inform }) => inform.backwardError < 1e-14));`;
    expect(await runProgram(program)).toBe(true);
  });
});
