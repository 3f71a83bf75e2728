import { describe, expect, it } from 'vitest';
import { initialize } from '../../src/index';
import { build, expectSolves, factorized, fromRows, grid, randomMatrix, residual, seeded } from './support';

const VARIANTS = [
  ['gls', {}],
  ['gls', { gls: { searchColumns: 0 } }],
  ['gls', { gls: { diagonalPivoting: true } }],
  ['ma48', {}],
  ['ma48', { ma48: { searchColumns: 0, switchToDense: 0.1, minimumBlockSize: 4 } }],
  ['ma48', { ma48: { diagonalPivoting: true, searchColumns: 0, lateColumns: [0] } }],
  ['ma48', { ordering: 'amd', ma48: { lateColumns: [0] } }],
  ['ma48', { ordering: 'natural', ma48: { switchToDense: 0.1 } }],
];

describe.each(VARIANTS)('%s with %j', (name, control) => {
  it('solves random systems of every shape, with new values too', () => {
    const random = seeded(3);
    for (let trial = 0; trial < 60; trial++) {
      const n = 1 + Math.floor(120 * random());
      const m = trial % 3 ? n : 1 + Math.floor(120 * random());
      const A = randomMatrix(m, n, 5 * random(), random);
      const solver = factorized(name, A, { ...control, maxIterativeRefinements: 2 });
      expect(solver.inform).toMatchObject({ rank: Math.min(m, n), structuralRank: Math.min(m, n) });
      expectSolves(solver, A);
      const B = { ...A, val: A.val.map((value) => value * (0.5 + random())) };
      solver.factorize(B);
      expectSolves(solver, B);
      if (m !== n) continue;
      const { sign, logAbs } = factorized('getr', B).determinant();
      expect(solver.determinant()).toEqual({ sign, logAbs: expect.closeTo(logAbs, 6) });
    }
  });

  it('names a nonsingular block of a singular matrix, and leaves the other unknowns zero', () => {
    const base = randomMatrix(70, 70, 6, seeded(4));
    // The last ten columns repeat the first ten.
    const A = build(70, 70, (add) =>
      base.val.forEach((value, k) => {
        if (base.col[k] < 60) add(base.row[k], base.col[k], value);
        if (base.col[k] < 10) add(base.row[k], base.col[k] + 60, 2 * value);
      }),
    );
    const solver = factorized(name, A, control);
    expectSolves(solver, A);
    const { rank, rows, columns } = solver.specialRowsAndColumns();
    expect([rank, new Set(rows).size, new Set(columns).size]).toEqual([60, 70, 70]);
    const block = build(60, 60, (add) =>
      A.val.forEach((value, k) => {
        const [i, j] = [rows.indexOf(A.row[k]), columns.indexOf(A.col[k])];
        if (i < 60 && j < 60) add(i, j, value);
      }),
    );
    expect(factorized('getr', block).inform.rank).toBe(60);
    solver.setControl({ verify: false });
    const x = solver.solve(new Float64Array(70).fill(1));
    expect([...columns.subarray(60)].map((j) => Math.abs(x[j]))).toEqual(Array(10).fill(0));
  });

  it('finds the rank that lies between singular blocks', () => {
    const A = fromRows([
      [null, 1, 1],
      [0, null, 1],
      [0, 0, null],
    ]);
    const solver = factorized(name, A, control);
    expect(solver.inform).toMatchObject({ rank: 2, structuralRank: 3 });
    expectSolves(solver, A);
  });
});

describe.each(['ma48', 'gls'])('%s', (name) => {
  const under = (A, options, control = {}) => factorized(name, A, { ...control, [name]: options });

  it('stores less the further it searches', () => {
    const A = randomMatrix(600, 600, 3, seeded(5));
    const [one, full] = [1, 0].map((searchColumns) => under(A, { searchColumns }).inform.entriesInFactors);
    expect(full).toBeLessThan(0.95 * one);
  });

  it('keeps to the diagonal on request, and warns when it cannot', () => {
    const A = grid(5, 1.7);
    const onDiagonal = (solver) => {
      const { rows, columns } = solver.specialRowsAndColumns();
      return rows.every((i, k) => i === columns[k]);
    };
    const loose = { relativePivotTolerance: 1e-3 };
    expect(onDiagonal(under(A, {}, loose))).toBe(false);
    expect(onDiagonal(under(A, { diagonalPivoting: true }, loose))).toBe(true);
    // prettier-ignore
    const exchange = fromRows([[0, 1], [1, 0]]);
    expect(under(exchange, { diagonalPivoting: true }).inform.warnings.join()).toMatch(/diagonal/);
  });

  it('chooses a well-conditioned basis among the columns of a wide matrix', () => {
    // The shortest columns are tiny in the first row, and would give a huge x.
    // prettier-ignore
    const A = fromRows([[1e-12, 0, 1, 1], [0, 1, 1, -1]]);
    const x = under(A, {}, { scaling: 'none' }).solve([1, 1]);
    expect(Math.max(...x.map(Math.abs))).toBeLessThan(10);
  });

  it('reports the blocks from the pattern alone, and merges small ones', () => {
    const pairs = build(8, 8, (add) => {
      for (let k = 0; k < 8; k++) {
        add(k, k, 2);
        add(k, k ^ 1, 1);
      }
    });
    const largest = (minimumBlockSize) => {
      const solver = initialize(name, { control: { [name]: { minimumBlockSize } } });
      solver.analyse({ ...pairs, val: undefined });
      return solver.inform.blockTriangular.largestBlock;
    };
    expect([1, 3, 8].map(largest)).toEqual([2, 4, 8]);
  });

  it('drops small entries, and applies what is left', () => {
    const A = grid(20, 8);
    const solver = under(A, { dropTolerance: 1e-3 });
    const check = () => {
      expect(solver.inform.altered).toBe(true);
      expect(solver.inform.droppedEntries).toBeGreaterThan(100);
      expect(solver.inform.entriesInFactors).toBeLessThan(0.7 * under(A, {}).inform.entriesInFactors);
      expect(residual(solver, A)).toBeGreaterThan(1e-6);
      expect(residual(solver, A)).toBeLessThan(0.05);
    };
    check();
    solver.factorize(A);
    check();
  });

  it('refuses a structurally singular pattern on request', () => {
    // prettier-ignore
    const A = fromRows([[1, 1, 1], [1, 0, 0], [1, 0, 0]]);
    expect(under(A, {}).inform.structuralRank).toBe(2);
    expect(() => under(A, { requireStructuralRank: true })).toThrow(/rank of only 2/);
  });

  const n = 60_000;
  it.each([
    ['an arrow', 3, (add, k) => k > 0 && (add(0, k, 1e-3), add(k, 0, 1e-3))],
    ['a ring', 4, (add, k) => add(k, (k + 1) % n, 1)],
    ['a chain of small blocks', 3, (add, k) => (add(k, k ^ 1, 1), k > 1 && add(k, k - 2, 1))],
    ['a path with dense rails', 11, (add, k) => k > 4 && (add(k, k - 1, 1), add(k % 4, k, 1e-3), add(k, k % 4, 1e-3))],
  ])('takes %s in little work, reporting progress', (_, entriesPerColumn, addOthers) => {
    const A = build(n, n, (add) => {
      for (let k = 0; k < n; k++) {
        add(k, k, 4);
        addOthers(add, k);
      }
    });
    const fractions = [];
    const solver = factorized(name, A, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(solver.inform.entriesInFactors).toBeLessThanOrEqual(entriesPerColumn * n);
    expect(fractions.some((fraction) => fraction > 0 && fraction < 1)).toBe(true);
    expectSolves(solver, A);
  });
});
