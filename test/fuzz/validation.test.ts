import assert from 'node:assert/strict';
import { formatMatrix, multiply, parseMatrix, solve, toCoordinate } from 'sparsolve';
import { leastSquares, optimize, presolve } from 'sparsolve/optimize';
import { test } from 'vitest';
import { expectRefusal } from '../support';
import { fuzz, mutatedData, unlessRefused } from './support';

const MATRICES = [
  { type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, -3] },
  { type: 'coordinate', symmetry: 'hermitian', field: 'complex', n: 1, row: [0], col: [0], val: [2, 0] },
  { type: 'sparse_by_rows', n: 2, indexBase: 1, ptr: [1, 3, 4], col: [2, 1, 2], val: [1, 2, 3] },
  { type: 'sparse_by_columns', m: 2, n: 2, ptr: [0, 1, 3], row: [0, 0, 1], val: [1, 2, 3] },
  { type: 'dense', n: 2, val: [1, 2, 3, 4] },
  { type: 'dense_by_columns', symmetry: 'skew-symmetric', n: 2, val: [0, 1, 0] },
  { type: 'diagonal', n: 2, val: [1, 2] },
  { type: 'scaled_identity', n: 2, val: [3] },
  { type: 'elemental', symmetry: 'symmetric', n: 2, ptr: [0, 2, 3], variables: [0, 1, 1], val: [2, 1, 2, 1] },
];
const words = [
  ...MATRICES.map(({ type }) => type),
  'identity',
  'zero',
  'streamed',
  'general',
  'symmetric',
  'hermitian',
  'complex',
];

test('a matrix is refused, or means the same to every function', () => {
  const keys = ['m', 'symmetry', 'field', 'indexBase'];
  const make = (dice) => ({
    solver: dice.pick(['auto', 'ma57', 'ma48', 'ma77', 'getr']),
    A: mutatedData(dice, dice.pick(MATRICES), { words, keys }),
    b: dice.below(8) ? [1, 2] : mutatedData(dice, [1, 2]),
  });
  fuzz(600, make, ({ A, b, solver }) => {
    unlessRefused(() => multiply(A, b));
    const entries = unlessRefused(() => toCoordinate(A));
    const text = unlessRefused(() => formatMatrix(A));
    const solution = unlessRefused(() => solve(A, b, { solver }));
    if (!solution) return false;
    const size = Math.max(...entries.val.map(Math.abs)) * Math.max(...solution.x.map(Math.abs));
    // Near overflow, the product itself may not be finite.
    for (const same of size < 1e300 ? [A, entries, parseMatrix(text)] : [])
      multiply(same, solution.x).forEach((value, i) =>
        assert.ok(Math.abs(value - b[i]) <= 1e-7 * (size + Math.abs(b[i])) + 1e-300),
      );
    return true;
  });
});

test.each([-1, 2 ** 40])('an object of length %d is no array', (length) => {
  expectRefusal(() => toCoordinate({ type: 'coordinate', n: 2, row: { length }, col: { length } }), 'not-an-array');
});

const [H, , , , A] = MATRICES;
const BOUNDS = { xl: [0, -Infinity], xu: [4, 5] };
const PROBLEM = { n: 2, m: 2, H: { ...H, val: [2, 1, 3] }, g: [1, -1], f: 1, A, cl: [1, -1], cu: [1, 9], ...BOUNDS };

test('a problem is refused, or solved within its bounds', () => {
  const make = (dice) => mutatedData(dice, PROBLEM, { words: [...words, 'maximize'], keys: ['sense', 'x0'] });
  fuzz(300, make, (problem, dice) => {
    unlessRefused(() => presolve(problem));
    const result = unlessRefused(() => optimize(problem, { method: dice.pick(['auto', 'qpa', 'qpb']) }));
    if (result?.inform.status === 0) {
      const isInside = (value, j) =>
        Number.isFinite(value) && !(value < problem.xl?.[j] - 1e-6 || value > problem.xu?.[j] + 1e-6);
      assert.ok(result.x.every(isInside));
    }
    return result;
  });
});

test('the same for least squares', () => {
  const make = (dice) => mutatedData(dice, { A, b: [1, 2], weights: [1, 2], sigma: 1, ...BOUNDS }, { words });
  fuzz(300, make, (problem) => {
    const result = unlessRefused(() => leastSquares(problem));
    if (result?.inform.status === 0) assert.ok(result.x.every(Number.isFinite));
    return result;
  });
});
