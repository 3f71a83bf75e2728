import { leastSquares } from 'sparsolve/optimize';
import { expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';
import { expectFirstOrder } from './conditions';
import { Builder } from './presolve-problems';
import { seeds } from './problems';

it('meets the optimality conditions of the normal equations, for any shape and rank', () => {
  for (const seed of seeds(60)) {
    const random = new Builder(Math.imul(seed, 2654435761));
    const [m, n] = [random.integer(1, 10), random.integer(1, 8)];
    const list = (length, choices) => Array.from({ length }, () => random.pick(choices));
    const rows = list(m, [0]).map(() => list(n, [0, 0, 1, -2, 3]));
    const [b, weights, sigma] = [list(m, [-4, 1, 5]), list(m, [0, 1, 1, 7]), random.pick([0, 0, 0.5])];
    const [xl, xu] = [list(n, [-Infinity, -1, 0]), list(n, [Infinity, 0, 1])];
    const result = leastSquares({ A: fromRows(rows), b, weights, sigma, xl, xu });
    expect(result.inform).toMatchObject({ status: 0, method: 'bllsb' });
    const sum = (term) => rows.reduce((total, row, i) => total + weights[i] * term(row, b[i]), 0);
    const H = fromRows(xl.map((_, j) => xl.map((_, k) => sum((row) => row[j] * row[k]) + (j === k ? sigma : 0))));
    const [g, f] = [xl.map((_, j) => -sum((row, value) => row[j] * value)), sum((_, value) => value ** 2 / 2)];
    expectFirstOrder({ n, H, g, f, xl, xu }, { ...result, y: [] });
    expectClose(
      result.residual,
      rows.map((row, i) => row.reduce((total, a, j) => total + a * result.x[j], -b[i])),
      9,
    );
  }
});

it('keeps the digits that the normal equations would lose', () => {
  // Läuchli's matrix: in double precision its A'A has almost no correct digit beyond a matrix of ones.
  const e = 1e-7;
  const A = fromRows([
    [1, 1, 1],
    [e, 0, 0],
    [0, e, 0],
    [0, 0, e],
  ]);
  expectClose(leastSquares({ A, b: [6, e, 2 * e, 3 * e] }).x, [1, 2, 3], 5);
});

it("takes a dense row, which would fill A'A", () => {
  const n = 5000;
  const all = Array.from({ length: n }, (_, j) => j);
  const A = { type: 'coordinate', m: n + 1, n, row: [...all, ...all.map(() => n)], col: [...all, ...all] };
  const { x, inform } = leastSquares({ A, b: [...all.map((j) => (j % 2 ? 1 : -1)), n / 2], xl: all.map(() => 0) });
  expectClose(x.subarray(0, 2), [0, 1], 6);
  expect(inform.entriesInFactors).toBeLessThan(10 * n);
});

it('refuses malformed data, and reports crossed bounds', () => {
  const problem = { A: fromRows([[1], [2]]), b: [1, 2] };
  expectRefusal(() => leastSquares({ ...problem, b: [1] }), 'wrong-length', 'b has');
  expectRefusal(() => leastSquares({ ...problem, weights: [1, -1] }), 'bad-problem', 'weights[1]');
  expectRefusal(() => leastSquares({ ...problem, sigma: -1 }), 'bad-problem', 'sigma');
  expect(leastSquares({ ...problem, xl: [1], xu: [0] }).inform.status).toBe(-4);
});
