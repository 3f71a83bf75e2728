import { optimize } from 'sparsolve/optimize';
import { describe, expect, it } from 'vitest';
import { expectClose, fromRows } from '../support';
import { expectCertificate, expectFeasible, expectFirstOrder, expectProven } from './conditions';
import { arbitrary, PENTAGON, seeds, solvable } from './problems';

const BARE = { presolve: false };

it('gives the point, the multipliers and the active set', () => {
  const { x, y, z, c, objective, xStatus, cStatus, inform } = optimize(PENTAGON);
  expectClose([...x, objective, ...y, ...z, ...c], [1.4, 1.7, 0.8, 0.8, 0, 0, 0, 0, -2, -4.8, 2], 10);
  expect([...xStatus, ...cStatus]).toEqual([0, 0, -1, 0, 0]);
  expect(inform).toMatchObject({ status: 0, method: 'qpb', convex: true, feasible: true });
});

describe.each([true, false])('with presolve %s', (presolve) => {
  it.each([false, true])('reaches the known optimum of degenerate problems (quadratic: %s)', (isQuadratic) => {
    for (const seed of seeds(60)) {
      const { problem, objective } = solvable(seed, isQuadratic);
      const result = optimize(problem, { control: { presolve } });
      expect(result.inform.status, `seed ${seed}`).toBe(0);
      expectFirstOrder(problem, result);
      expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
    }
  });

  it.each(['linear', 'convex', 'indefinite'])('proves every outcome of arbitrary %s problems', (kind) => {
    const outcomes = new Set();
    for (const seed of seeds(100)) {
      const problem = arbitrary(seed, kind);
      const result = optimize(problem, { control: { presolve } });
      expect(() => expectProven(problem, result), `seed ${seed}`).not.toThrow();
      outcomes.add(result.inform.status);
    }
    expect(outcomes).toEqual(new Set([0, -5, -7]));
  });
});

it.each(['ma27', 'ma57', 'ma97', 'ma77', 'sytr'])(
  'gives the same objectives with %s, in both forms',
  (linearSolver) => {
    for (const seed of seeds(4)) {
      const { problem, objective } = solvable(seed, seed % 2 === 0, 30);
      for (const system of ['augmented', 'schur']) {
        const result = optimize(problem, { control: { ...BARE, linearSolver, system } });
        expect(result.inform).toMatchObject({ status: 0, linearSolver, system });
        expect(result.objective).toBeCloseTo(objective, 5);
      }
    }
    const problem = {
      n: 2,
      H: fromRows([
        [2, 0],
        [0, -2],
      ]),
      xl: [-1, -1],
      xu: [1, 1],
    };
    expect(optimize(problem, { control: { ...BARE, linearSolver } }).objective).toBeCloseTo(-1, 7);
  },
);

it.each(['ma87', 'ma48'])(
  'solves linear programs with %s, which is not for indefinite symmetric matrices',
  (linearSolver) => {
    for (const seed of seeds(5)) {
      const { problem, objective } = solvable(seed, false, 20);
      const result = optimize(problem, { control: { ...BARE, linearSolver } });
      expect(result.inform.status).toBe(0);
      expect(result.objective).toBeCloseTo(objective, 5);
    }
  },
);

it('keeps a dense column out of the Schur complement', () => {
  // Minimize t with t >= k - x[k] and x <= 1.
  const m = 2000;
  const rows = Array.from({ length: m }, (_, k) => k);
  const A = { type: 'coordinate', m, n: m + 1, row: [...rows, ...rows], col: [...rows, ...rows.map(() => m)] };
  const problem = {
    n: m + 1,
    A,
    cl: rows,
    g: [...rows.map(() => 0), 1],
    xl: Array(m + 1).fill(0),
    xu: [...rows.map(() => 1), Infinity],
  };
  const { objective, inform } = optimize(problem, { control: { ...BARE, system: 'schur' } });
  expect(objective).toBeCloseTo(m - 2, 4);
  expect(inform.entriesInFactors).toBeLessThan(10 * m);
});

it.each([1e-8, 1e8])('finds the same point when the units change by %s', (unit) => {
  const A = { ...PENTAGON.A, val: PENTAGON.A.val.map((entry) => entry * unit) };
  const cl = PENTAGON.cl.map((bound) => bound * unit);
  const H = { ...PENTAGON.H, val: [2 * unit] };
  const { x } = optimize({ ...PENTAGON, A, cl, H, g: [-2 * unit, -5 * unit], f: 0 });
  expectClose(x, [1.4, 1.7], 6);
});

it('starts again when the multipliers prove far larger than the data', () => {
  // The convex sequence nearest to a concave one is a line, held by multipliers that grow as the square of the length.
  const n = 3000;
  const rows = Array.from({ length: n - 2 }, (_, i) => i);
  const [row, col] = [rows.flatMap((i) => [i, i, i]), rows.flatMap((i) => [i, i + 1, i + 2])];
  const A = { type: 'coordinate', m: n - 2, n, row, col, val: rows.flatMap(() => [1, -2, 1]) };
  const g = Array.from({ length: n }, (_, j) => -Math.sin((Math.PI * j) / (n - 1)));
  const { x, inform } = optimize({ n, H: { type: 'identity', n }, g, A, cl: rows.map(() => 0) });
  expect(inform.status).toBe(0);
  expect(Math.max(...x.map((value) => Math.abs(value - 2 / Math.PI)))).toBeLessThan(1e-3);
});

it('pounces onto a degenerate bound that the iterates only approach', () => {
  const problem = { n: 1, H: { type: 'identity', n: 1 }, xl: [0] };
  expect(optimize(problem, { control: BARE }).x[0]).toBeLessThan(1e-14);
  expect(optimize(problem, { control: { ...BARE, muPounce: 0 } }).x[0]).toBeGreaterThan(1e-8);
});

it('finds just a feasible point, or proves that there is none', () => {
  const control = { justFeasible: true };
  for (const seed of seeds(40)) {
    const problem = arbitrary(seed, 'indefinite');
    const result = optimize(problem, { control });
    if (result.inform.status === 0) expectFeasible(problem, result.x);
    else expect(result.inform.status).toBe(-5);
    if (result.certificate) expectCertificate(problem, result);
  }
});

it('solves a problem without variables', () => {
  expect(optimize({ n: 0, f: 3 })).toMatchObject({ objective: 3, inform: { status: 0 } });
  expect(optimize({ n: 0, A: { type: 'zero', m: 1, n: 0 }, cl: [1] }).inform.status).toBe(-5);
});
