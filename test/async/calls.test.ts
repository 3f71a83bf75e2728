import { initialize, initializeAsync, createRegistry, solve, solveAsync, SolverError } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { expectClose, failureOf, fromRows } from '../support';
import { diffusion, wave } from '../support/grids';

const A = { type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, -3] };
const rejectionOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const untimed = (inform) => ({ ...inform, time: undefined });

describe('solveAsync', () => {
  it.each([Array, Float64Array, Float32Array])(
    'gives the bits and the inform of solve, from a long %o',
    async (Kind) => {
      const grid = diffusion([20000]);
      const [matrix, b] = [{ ...grid, val: Kind.from(grid.val) }, Kind.from(wave(grid.n))];
      const before = structuredClone([matrix, b]);
      const options = { solver: 'ma57' };
      const [found, expected] = [await solveAsync(matrix, b, options), solve(matrix, b, options)];
      expect(Buffer.from(found.x.buffer).equals(Buffer.from(expected.x.buffer))).toBe(true);
      expect(untimed(found.inform)).toEqual(untimed(expected.inform));
      expect(JSON.stringify([matrix, b]) === JSON.stringify(before)).toBe(true);
    },
  );

  it.each([
    ['an index out of range', { ...A, row: [0, 1, 2] }, [1, 1], {}],
    ['text among the values', { ...A, val: [2, '1', 3] }, [1, 1], {}],
    ['a hole in a long array', { type: 'identity', n: 20000 }, new Array(20000).fill(1, 0, 19999), {}],
    ['no matrix', null, [1, 1], {}],
    ['an unknown back-end', A, [1, 1], { solver: 'ma75' }],
    ['a misspelt control', A, [1, 1], { control: { orderring: 'amd' } }],
    ['a callback that is none', A, [1, 1], { control: { log: true } }],
    ['an indefinite matrix', A, [1, 1], { solver: 'potr' }],
    ['an inconsistent system', fromRows([[1], [1]]), [1, 2], {}],
    ['too few iterations', diffusion([9]), wave(9), { solver: 'cg', control: { maxIterations: 1 } }],
  ])('rejects as solve throws, for %s', async (_, matrix, b, options) => {
    const fields = ({ message, status, code, inform, x }) => [message, status, code, untimed(inform), x];
    const error = await rejectionOf(solveAsync(matrix, b, options));
    expect(error).toBeInstanceOf(SolverError);
    expect(fields(error)).toEqual(fields(failureOf(() => solve(matrix, b, options))));
  });

  it.each([
    ['A registry', A, { registry: createRegistry() }],
    ["'streamed'", { type: 'streamed', n: 2, pieces: () => [] }, {}],
    ['numbers alone', { ...A, val: [1, () => 2, 3] }, {}],
  ])('names what cannot cross threads: %s', async (words, matrix, options) => {
    const error = await rejectionOf(solveAsync(matrix, [1, 1], options));
    expect([error.code, error.message]).toEqual(['cannot-cross-threads', expect.stringContaining(words)]);
  });

  it('takes proxies and getters, and ignores what else a matrix carries', async () => {
    class Doubling {
      self = this;
      draw = () => {};
      get type() {
        return 'diagonal';
      }
      n = 2;
      val = new Proxy([2, 2], {});
    }
    expectClose((await solveAsync(new Doubling(), [2, 4])).x, [1, 2]);
  });

  it('fills into, which must not overlap b', async () => {
    const into = new Float64Array(2);
    expect((await solveAsync(A, [3, -2], { into })).x).toBe(into);
    expectClose(into, [1, 1]);
    await expect(solveAsync(A, into, { into })).rejects.toThrow('overlaps');
  });

  it('keeps many calls apart', async () => {
    const solutions = await Promise.all(Array.from({ length: 40 }, (_, k) => solveAsync(A, [3 * k, -2 * k])));
    solutions.forEach(({ x }, k) => expectClose(x, [k, k]));
  });

  it('reports each phase and logs on this thread, before it settles', async () => {
    const [phases, lines] = [new Set(), []];
    await solveAsync(A, [3, -2], {
      control: { onProgress: ({ phase }) => phases.add(phase), log: (line) => lines.push(line) },
    });
    expect([...phases]).toEqual(['analyse', 'factorize', 'solve']);
    expect(lines.at(-1)).toContain('solve took');
  });
});

describe('initializeAsync', () => {
  it('runs calls in order, past one that fails', async () => {
    await using solver = await initializeAsync('ma57');
    const { inform } = solver;
    const [early, , first, , second] = await Promise.allSettled([
      solver.solve([1, 1]),
      solver.factorize(A),
      solver.solve([3, -2]),
      solver.factorize([4, 2, -6]),
      solver.solve([3, -2]),
    ]);
    expect(early.reason.code).toBe('call-order');
    expectClose([...first.value, ...second.value], [1, 1, 0.5, 0.5]);
    expect(inform).toMatchObject({ status: 0, solver: 'ma57', negativeEigenvalues: 1 });
  });

  it('answers every other method as a synchronous solver does', async () => {
    using plain = initialize('ma57');
    await using solver = await initializeAsync('ma57');
    for (const [method, ...given] of [
      ['analyse', A, { permutation: [1, 0] }],
      ['factorize', A.val],
      ['determinant'],
      ['specialRowsAndColumns'],
      ['enquire'],
      ['partSolve', 'L', [1, 2]],
      ['multiplyL', [1, 2], { transpose: true }],
      ['sparseForwardSolve', { indices: [1], values: [2] }],
      ['fredholmAlternative', [1, 2]],
      ['increaseQuality'],
      ['alterD', { inverseDiagonal: [1, 2], inverseOffDiagonal: [0, 0] }],
      ['solve', [1, 2, 3, 4], { nrhs: 2 }],
    ]) {
      expect(await solver[method](...given)).toEqual(plain[method](...given));
      expect(untimed(solver.inform)).toEqual(untimed(plain.inform));
    }
  });

  it('keeps its controls through terminate, and none that was refused', async () => {
    await using solver = await initializeAsync('ma57', { control: { ordering: 'natural' } });
    await solver.setControl({ scaling: 'one-norm' });
    await expect(solver.setControl({ scaling: 'none', threads: 0 })).rejects.toThrow('threads');
    await solver.factorize(A);
    await solver.terminate();
    await expect(solver.solve([1, 1])).rejects.toThrow('needs factors');
    await solver.factorize(A);
    expect(solver.inform).toMatchObject({ ordering: 'natural', scaling: 'one-norm' });
  });

  it('rejects an unknown back-end', () => expect(initializeAsync('ma75')).rejects.toMatchObject({ status: -26 }));
});
