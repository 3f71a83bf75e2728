import { initialize, multiply, solve } from 'sparsolve';
import { afterEach, expect, it, vi } from 'vitest';
import { WasmAccelerator } from '../../src/kernels/accelerator';
import { Heap } from '../../src/kernels/heap';
import { realKernels } from '../../src/kernels/real';
import { Workspace } from '../../src/kernels/workspace';
import { build } from '../lu/support';
import { drift, wave } from '../support/grids';
import { runProgram } from '../support/node';

afterEach(() => vi.restoreAllMocks());

const A = drift([40, 40]);
const b = multiply(A, wave(A.n));

it('takes a searchColumns past 32 bits to mean every column', () => {
  const flops = (searchColumns) =>
    solve(A, b, { solver: 'gls', control: { gls: { searchColumns } } }).inform.flopsElimination;
  expect(flops(2 ** 32 + 1)).toBe(flops(A.n));
});

it('refuses fronts with more rows in all than an integer counts', () => {
  // In its own order this fills a band, with a front for each column: just over 2^32 rows.
  const [n, width] = [131_100, 65_536];
  const band = build(n, n, (add) => {
    for (let j = 0; j < n; j++) add(j, j, 4);
    for (let j = 1; j < width; j++) add(j, 0, -1);
    for (let j = width; j < n; j++) add(j, j - width + 1, -1);
  });
  using solver = initialize('ma57', { control: { nodeAmalgamation: 1, ordering: 'natural' } });
  expect(() => solver.analyse({ ...band, symmetry: 'symmetric' })).toThrow(expect.objectContaining({ status: -1 }));
});

it('refuses a right-hand side that a callback has given away', () => {
  const own = b.slice();
  const onProgress = ({ phase }) =>
    phase === 'solve' && own.length > 0 && structuredClone(own, { transfer: [own.buffer] });
  using solver = initialize('ma48', { control: { onProgress } });
  solver.factorize(A);
  expect(() => solver.solve(own)).toThrow(/b has length 0/);
  expect(solver.solve(b)).toEqual(solve(A, b, { solver: 'ma48' }).x);
});

it('reports progress in order when the TypeScript takes over an elimination', () => {
  const fractions = [];
  const onProgress = ({ phase, fraction }) => phase === 'factorize' && fractions.push(fraction);
  const { borrow } = Workspace.prototype;
  const borrowing = vi.spyOn(Workspace.prototype, 'borrow').mockImplementation(function (bytes) {
    return borrow.call(this, fractions.at(-1) > 0.5 ? 2 ** 33 : bytes);
  });
  const cube = drift([11, 11, 11]);
  const calls = vi.spyOn(Workspace.prototype, 'call');
  initialize('gls', { control: { onProgress } }).factorize(cube);
  expect(borrowing).toHaveBeenCalled();
  expect(calls).toHaveReturnedWith(undefined);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
});

it('and when the old pivots fail late in a further factorization', () => {
  const diagonal = (last) => build(5000, 5000, (add) => wave(5000).forEach((_, j) => add(j, j, j < 4999 ? 1 : last)));
  const fractions = [];
  using solver = initialize('ma48');
  solver.factorize(diagonal(1));
  solver.setControl({ scaling: 'none', onProgress: ({ fraction }) => fractions.push(fraction) });
  solver.factorize(diagonal(0).val);
  expect(solver.inform.rank).toBe(4999);
  expect(fractions.length).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
});

/** Fails the allocations of kernels' memory that `fails` picks. */
function starve(fails) {
  const { run } = Heap.prototype;
  vi.spyOn(Heap.prototype, 'run').mockImplementation(function (call, progress) {
    const allocateBytes = (bytes) => (fails(this, bytes) ? 0 : this.kernels.allocateBytes(bytes));
    return run.call(this, (kernels) => call({ ...kernels, allocateBytes }), progress);
  });
}

it('stores factors that fit only once the workspace has gone', () => {
  const expected = solve(A, b, { solver: 'ma48' }).x;
  let refused = 0;
  // A workspace's blocks are the large ones.
  starve((heap, bytes) => heap.borrowedBytes > 0 && bytes < 2 ** 16 && ++refused);
  expect(solve(A, b, { solver: 'ma48' }).x).toEqual(expected);
  expect(refused).toBeGreaterThan(0);
});

it('does without a tape for which there is no room', () => {
  const chain = drift([2000, 1]);
  const sizes = [];
  using solver = initialize('ma48');
  starve((_, bytes) => !sizes.push(bytes));
  solver.factorize(chain);
  const tapeBytes = sizes.at(-1);
  vi.restoreAllMocks();
  starve((_, bytes) => bytes === tapeBytes);
  solver.analyse(chain);
  solver.factorize(chain);
  solver.factorize(chain.val.map((value) => 2 * value));
  expect(solver.inform.reused).toBe('pivots');
});

it('goes back to WebAssembly some time after a shortage of memory', () => {
  const accelerator = new WasmAccelerator();
  const sum = () => accelerator.attempt('sumOf', [new Float64Array(4096).fill(1)]);
  vi.spyOn(realKernels, 'heapToBorrowFrom').mockImplementationOnce(() => {
    throw new RangeError('could not allocate memory');
  });
  expect([sum(), sum()]).toEqual([undefined, undefined]);
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 60_000);
  expect(sum()).toEqual({ value: 4096 });
});

it('keeps the factors and the threads of a solver whose heap has been dropped as idle', async () => {
  const output = await runProgram(`
    const { setTimeout: later } = globalThis;
    globalThis.setTimeout = (work) => later(work, 1);
    const A = grid(12);
    const solver = sparsolve.initialize('ma97', { control: { threads: 2 } });
    solver.factorize(A);
    const first = solver.solve(ones(A));
    // Its workspace makes the heap large.
    sparsolve.multiply({ type: 'identity', n: 2 ** 20 }, new Float64Array(2 ** 20));
    await new Promise((resolve) => later(resolve, 30));
    const kept = solver.solve(ones(A));
    solver.factorize(A);
    print([kept, solver.solve(ones(A))].map((x) => x.every((value, i) => value === first[i])));
  `);
  expect(output).toEqual([true, true]);
});
