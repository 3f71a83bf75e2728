import * as sparsolve from 'sparsolve';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { worthwhile } from '../../src/kernels/accelerator';
import { Workspace } from '../../src/kernels/workspace';
import { campaign } from '../reliability/campaign';
import { sampleOf } from '../support';
import { drift, wave } from '../support/grids';
import { runProgram } from '../support/node';
import { awkwardMatrix, KINDS, SHAPES } from '../support/shapes';

const { solve } = sparsolve;
const usual = { ...worthwhile };
afterEach(() => {
  Object.assign(worthwhile, usual);
  vi.restoreAllMocks();
});

/** Runs `work` as TypeScript and as WebAssembly, and expects the same bits. */
function expectSameBothWays(work) {
  const calls = vi.spyOn(Workspace.prototype, 'call');
  worthwhile.least = Infinity;
  const plain = work();
  expect(calls).not.toHaveBeenCalled();
  worthwhile.least = 0;
  expect(work()).toEqual(plain);
  expect(calls).toHaveReturnedWith(expect.anything());
  calls.mockRestore();
}

function outcomeOf(A, options) {
  try {
    const { x, inform } = solve(A, sparsolve.multiply(A, wave(A.n)), options);
    return { x, ...inform, time: undefined };
  } catch (error) {
    return error.message;
  }
}

describe('portable code gives the same bits either way', () => {
  it('on random systems, for every back-end', () => {
    const answers = (record) => ({
      ...sparsolve,
      initialize(...args) {
        const solver = sparsolve.initialize(...args);
        const solveOnce = solver.solve.bind(solver);
        solver.solve = (...given) => {
          const x = solveOnce(...given);
          record.push(Buffer.from(x.slice().buffer).toString('base64'), solver.inform.backwardError1);
          return x;
        };
        return solver;
      },
    });
    expectSameBothWays(() => {
      const record = [];
      return [[...campaign(answers(record), 600, 5000)], record];
    });
  });

  it.each([
    {},
    { searchColumns: 0 },
    { diagonalPivoting: true },
    { dropTolerance: 0.01 },
    { switchToDense: 0.1, minimumBlockSize: 50 },
    { switchToDense: 1 },
    { lateColumns: [3, 70, 71] },
    { workLimit: 0 },
  ])('under ma48 with %j', (ma48) => {
    const matrices = [drift([25, 24]), sampleOf({ symmetry: 'general', n: 300, m: 200 }).matrix];
    const controls = ['auto', 'amd'].map((ordering) => ({ ordering, ma48 }));
    expectSameBothWays(() => matrices.map((A) => controls.map((control) => outcomeOf(A, { solver: 'ma48', control }))));
  });

  it.each(Object.keys(SHAPES))('on the shape %s', (shape) => {
    const matrices = KINDS.map((kind) => awkwardMatrix(shape, kind, 2000, { shuffle: true }));
    expectSameBothWays(() => matrices.map((A) => ['auto', 'gls'].map((solver) => outcomeOf(A, { solver }))));
  });
});

it('lets a progress callback solve another system in the middle of an elimination', () => {
  const [A, B] = [drift([40, 40]), drift([30, 20])];
  const alone = [A, B].map((M) => outcomeOf(M, { solver: 'ma48' }).x);
  const inner = [];
  const onProgress = ({ fraction }) => fraction > 0 && fraction < 1 && inner.push(outcomeOf(B, { solver: 'ma48' }).x);
  expect(outcomeOf(A, { solver: 'ma48', control: { onProgress } }).x).toEqual(alone[0]);
  expect(inner.length).toBeGreaterThan(1);
  for (const x of inner) expect(x).toEqual(alone[1]);
});

it.each([
  ['is missing', 'delete globalThis.WebAssembly'],
  ['may not be compiled', "WebAssembly.Module = function () { throw new EvalError('forbidden'); }"],
  [
    'runs out of memory',
    'const { Memory } = WebAssembly; WebAssembly.Memory = function (limits) { return new Memory({ ...limits, maximum: 8 }); }',
  ],
])('runs as TypeScript where WebAssembly %s', async (_, spoil) => {
  const output = await runProgram(`
    ${spoil};
    const A = grid(12);
    print(sparsolve.solve(A, ones(A), { solver: 'gls' }).inform.backwardError);
  `);
  expect(output).toBeLessThan(1e-14);
});
