import { describe, expect, it, vi } from 'vitest';
import { Arena } from '../../src/kernels/arena';
import { build, expectSolves, factorized, fromRows, grid, randomMatrix, seeded, shuffled } from './support';

const perturbed = (A, random, changes = () => true) => ({
  ...A,
  val: A.val.map((value, k) => (changes(A.col[k]) ? value * (1 + 0.01 * random()) : value)),
});

/** Three full blocks of order 40, coupled one way. */
function fullBlocks(random) {
  return build(120, 120, (add) => {
    for (let j = 0; j < 120; j++) {
      for (let i = 0; i < 40; i++) add(j - (j % 40) + i, j, random() - 0.5);
      if (j >= 40) add(j - 40, j, 1);
    }
  });
}

describe('the order', () => {
  it("follows the caller's columns, and leaves the caller's rows only for stability", () => {
    const A = grid(5);
    const permutation = shuffled(25, seeded(1));
    const columnPermutation = shuffled(25, seeded(2));
    const positions = (order, given) => [...order].map((index) => given[index]);
    const inOrder = [...Array(25).keys()];
    const stable = factorized('ma48', A, {}, { permutation });
    expect(stable.inform.ordering).toBe('given');
    expect(positions(stable.specialRowsAndColumns().rows, permutation)).toEqual(inOrder);
    const solver = factorized('ma48', A, {}, { permutation, columnPermutation });
    expect(positions(solver.specialRowsAndColumns().columns, columnPermutation)).toEqual(inOrder);
    expect(positions(solver.specialRowsAndColumns().rows, permutation)).not.toEqual(inOrder);
    expectSolves(solver, A);
  });

  it.each(['amf', 'nd', 'band'])('can be the %s ordering of each block', (ordering) => {
    const A = randomMatrix(300, 300, 2, seeded(12));
    const solver = factorized('ma48', A, { ordering });
    expect(solver.inform.ordering).toBe(ordering);
    expectSolves(solver, A);
  });

  it('comes from control.ordering when that names one', () => {
    const [amd, natural] = ['amd', 'natural'].map((ordering) => factorized('ma48', grid(30), { ordering }).inform);
    expect([amd.ordering, natural.ordering]).toEqual(['amd', 'natural']);
    expect(amd.entriesInFactors).toBeLessThan(0.6 * natural.entriesInFactors);
  });
});

describe('the switch to dense', () => {
  it.each(['auto', 'amd'])('stores more the earlier it comes, under the %s ordering', (ordering) => {
    const A = randomMatrix(400, 400, 4, seeded(3));
    const entries = [1, 0.5, 0.1].map((switchToDense) => {
      const solver = factorized('ma48', A, { ordering, ma48: { switchToDense } });
      expectSolves(solver, A);
      return solver.inform.entriesInFactors;
    });
    expect(entries[0]).toBeLessThan(entries[1]);
    if (ordering === 'auto') expect(entries[1]).toBeLessThan(entries[2]);
  });

  it.each([
    [300, 420],
    [420, 300],
  ])('finishes a %i x %i matrix', (m, n) => {
    const A = randomMatrix(m, n, 60, seeded(11));
    const solver = factorized('ma48', A, { ma48: { switchToDense: 0 } });
    expect(solver.inform).toMatchObject({ rank: 300, entriesInFactors: m * n });
    const { rows, columns } = solver.specialRowsAndColumns();
    expect([new Set(rows).size, new Set(columns).size]).toEqual([m, n]);
    expectSolves(solver, A);
  });

  it('serves several blocks, and a later matrix in which one is singular', () => {
    const A = fullBlocks(seeded(4));
    const solver = factorized('ma48', A);
    expectSolves(solver, A);
    const B = fullBlocks(seeded(5));
    solver.factorize(B);
    expect(solver.inform.reused).toBe('pivots');
    expectSolves(solver, B);
    const singular = { ...A, val: A.val.map((value, k) => (A.col[k] === 50 && A.row[k] >= 40 ? 0 : value)) };
    solver.factorize(singular);
    expect(solver.inform.rank).toBe(119);
    expectSolves(solver, singular);
  });
});

describe('a further factorization', () => {
  const A = randomMatrix(300, 300, 3, seeded(6));
  const B = perturbed(A, seeded(7));

  it('keeps pivots that are still stable, unless told not to or the tolerance has changed', () => {
    const solver = factorized('ma48', A);
    expect(solver.inform.reused).toBeUndefined();
    solver.factorize(B);
    expect(solver.inform.reused).toBe('pivots');
    expectSolves(solver, B);
    for (const control of [{ relativePivotTolerance: 0.5 }, { ma48: { reusePivots: false } }]) {
      solver.setControl(control);
      solver.factorize(A);
      expect(solver.inform.reused).toBeUndefined();
    }
  });

  /** Short columns in several blocks, and a full one among them. */
  const cells = (random) =>
    build(3000, 3000, (add) => {
      for (let j = 0; j < 3000; j++) {
        const first = j - (j % 100);
        add(j, j, 3 + random());
        add(first + ((j + 1) % 100), j, random());
        if (j % 3 === 0) add(Math.floor(random() * (first + 100)), j, random());
        for (let i = 0; j >= 1000 && j < 1040 && i < 40; i++) add(1000 + i, j, random() - 0.5);
      }
    });

  it.each([{}, { ordering: 'amd' }, { ma48: { lateColumns: [5, 1001, 2222] } }])(
    'gives the same from a tape as from loops, under %j',
    (control) => {
      const first = cells(seeded(3));
      const second = perturbed(first, seeded(4), (j) => control.ma48?.lateColumns.includes(j) ?? true);
      const allocations = vi.spyOn(Arena.prototype, 'allocateIfRoom');
      // Factors that are not to be reused get no tape.
      const [taped, looped] = [true, false].map((reusePivots) => {
        allocations.mockClear();
        const solver = factorized('ma48', first, { ...control, ma48: { ...control.ma48, reusePivots } });
        const blocks = allocations.mock.calls.length;
        solver.setControl({ ma48: { reusePivots: true } });
        solver.factorize(second);
        expectSolves(solver, second);
        const { reused, flopsElimination } = solver.inform;
        return { blocks, reused, flopsElimination, x: solver.solve(new Float64Array(3000).fill(1)) };
      });
      allocations.mockRestore();
      expect(taped).toEqual({ ...looped, blocks: looped.blocks + 1, reused: control.ma48 ? 'columns' : 'pivots' });
    },
  );

  it('interchanges rows when a pivot has turned small', () => {
    // prettier-ignore
    const [first, second] = [[[1, 1e-9], [1e-9, 1]], [[1e-9, 1], [1, 1e-9]]].map(fromRows);
    const solver = factorized('ma48', first);
    solver.factorize(second);
    expect(solver.inform.reused).toBe('order');
    expectSolves(solver, second);
  });

  it('sees the rank fall and rise', () => {
    // prettier-ignore
    const matrices = [3, 2, 3].map((corner) => fromRows([[1, 2], [1, corner]]));
    const solver = factorized('ma48', matrices[0]);
    const ranks = [...matrices, matrices[0]].map(
      (M) => (solver.factorize(M), expectSolves(solver, M), solver.inform.rank),
    );
    expect(ranks).toEqual([2, 1, 2, 2]);
  });

  it('recovers from one that was stopped halfway', () => {
    const solver = factorized('ma48', A, { scaling: 'none', ma48: { lateColumns: [0] } });
    solver.setControl({
      onProgress({ fraction }) {
        if (fraction > 0) throw new Error('stop');
      },
    });
    expect(() => solver.factorize(B)).toThrow(/stop/);
    solver.setControl({ onProgress: undefined });
    solver.factorize(B);
    expectSolves(solver, B);
  });

  it.each(['auto', 'amd'])('redoes only the late columns when no other has changed, under %s', (ordering) => {
    const M = grid(20);
    const lateColumns = [7, 100, 333];
    const solver = factorized('ma48', M, { ordering, scaling: 'none', ma48: { lateColumns, switchToDense: 1 } });
    const { flopsElimination } = solver.inform;
    expect(new Set(solver.specialRowsAndColumns().columns.subarray(-3))).toEqual(new Set(lateColumns));
    const partly = perturbed(M, seeded(8), (j) => lateColumns.includes(j));
    solver.factorize(partly);
    expect(solver.inform.reused).toBe('columns');
    expect(solver.inform.flopsElimination).toBeLessThan(flopsElimination / 5);
    expectSolves(solver, partly);
    const wholly = perturbed(M, seeded(9));
    solver.factorize(wholly);
    expect(solver.inform).toMatchObject({ reused: 'pivots', flopsElimination });
    expectSolves(solver, wholly);
  });

  it('redoes late columns in blocks of every kind', () => {
    const random = seeded(10);
    for (let trial = 0; trial < 40; trial++) {
      const M = trial === 0 ? fullBlocks(random) : randomMatrix(120, 120, trial / 8, random);
      const lateColumns = shuffled(120, random).slice(0, 15);
      const solver = factorized('ma48', M, { scaling: 'none', ma48: { lateColumns, switchToDense: 0.2 } });
      const changed = perturbed(M, random, (j) => lateColumns.includes(j));
      solver.factorize(changed);
      expect(solver.inform.reused).toBe('columns');
      expectSolves(solver, changed);
    }
  });

  it.each([[[300]], [[0.5]], [{}]])('refuses the late columns %j', (lateColumns) => {
    expect(() => factorized('ma48', A, { ma48: { lateColumns } })).toThrow(/lateColumns/);
  });
});
