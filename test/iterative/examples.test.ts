// The worked examples of HSL's MI20, MI23, MI02 and MI12.
import { solve } from 'sparsolve';
import { amg, cg, cgs, gmres, spai, symmbk } from 'sparsolve/iterative';
import { expect, test } from 'vitest';
import { expectClose } from '../support';
import { diffusion } from '../support/grids';
import { ones } from './support';

test('MI20: multigrid under conjugate gradients', () => {
  const A = diffusion([10]);
  const { x, iterations, residualNorm } = cg(A, ones(10), { preconditioner: amg(A) });
  expectClose(x, [5, 9, 12, 14, 15, 15, 14, 12, 9, 5], 8);
  expect(iterations).toBe(5);
  expect(residualNorm.toExponential(2)).toBe('5.06e-10');
  const { inform } = solve(A, ones(10), { solver: 'amg', control: { amg: { krylov: 'cg' } } });
  expect([inform.iterations, inform.residualNorm.toExponential(2)]).toEqual([5, '5.06e-10']);
});

test('MI23: conjugate gradients squared, with the diagonal as preconditioner', () => {
  const A = (z, y) => z.forEach((value, i) => (y[i] = 2 * value + (z[i + 1] ?? 0) - (z[i - 1] ?? 0)));
  const preconditioner = (z, y) => z.forEach((value, i) => (y[i] = value / 2));
  const options = { preconditioner, stopRelative: Math.sqrt(Number.EPSILON) };
  const { x, iterations } = cgs(A, [3, 2, 2, 2, 2, 2, 2, 2, 2, 1], options);
  expectClose(x, ones(10), 8);
  expect(iterations).toBe(10);
});

test('MI02: SYMMBK on a saddle point', () => {
  const A = (z, y) => z.forEach((value, i) => (y[i] = i < 5 ? (i + 1) * value + z[i + 5] : z[i - 5]));
  const preconditioner = (z, y) => z.forEach((value, i) => (y[i] = i < 5 ? value / (i + 1) : value));
  const { x, iterations, residualNorm } = symmbk(A, [2, 3, 4, 5, 6, 1, 1, 1, 1, 1], { preconditioner });
  expectClose(x, ones(10), 10);
  expect(iterations).toBe(10);
  expect(residualNorm).toBeLessThan(1e-11);
});

test('MI12: the approximate inverse, on the left of GMRES(5)', () => {
  const rows = '100101111 000000112 111111111 000000111 121121111 200201111 200301111 000000030 131121111';
  const entries = rows
    .split(' ')
    .flatMap((line, i) => [...line].flatMap((digit, j) => (+digit ? [[i, j, +digit]] : [])));
  const [row, col, val] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  const A = { type: 'coordinate', n: 9, row, col, val };
  // The specification prints 3 iterations. By its own rule, though, three columns stop at a residual of 0.447, so M A is
  // the identity plus a matrix of rank 3, which takes 4. A tolerance below 0.447 makes one of them exact, and gives 3.
  for (const [tolerance, due] of [
    [0.5, 4],
    [0.4, 3],
  ]) {
    const preconditioner = spai(A, { maxEntries: 2, tolerance });
    const { x, iterations } = gmres(A, [6, 4, 9, 3, 11, 8, 9, 3, 12], { preconditioner, side: 'left', restart: 5 });
    expectClose(x, ones(9), 7);
    expect(iterations).toBe(due);
  }
});
