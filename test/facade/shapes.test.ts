import { multiply, solve } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { WeightedMatching } from '../../src/matching/weighted';
import { Structure } from '../../src/matrix/structure';
import { assembled, wave } from '../support/grids';
import { awkwardMatrix, KINDS, SHAPES } from '../support/shapes';

const ORDER = 2000;

/** Solves, and expects fill and flops in proportion to the entries. Anything quadratic is a hundred times more. */
function expectCheap(matrix, solver = 'auto', rank = matrix.n) {
  const { inform } = solve(matrix, multiply(matrix, wave(matrix.n)), { solver });
  expect(inform.rank).toBe(rank);
  expect(inform.entriesInFactors).toBeLessThan(8 * matrix.val.length);
  expect(inform.flopsElimination).toBeLessThan(100 * matrix.val.length);
  return inform;
}

describe('awkward shapes', () => {
  it.each(Object.keys(SHAPES))('%s: fill and flops keep in proportion', (shape) => {
    for (const kind of KINDS) expectCheap(awkwardMatrix(shape, kind, ORDER, { shuffle: true }));
  });

  it.each(['auto', 'ma27', 'ma57'])('%s delays few pivots beside large dense constraints', (solver) => {
    const inform = expectCheap(awkwardMatrix('chain and dense rows', 'indefinite', ORDER, { decades: 6 }), solver);
    expect(inform).toMatchObject({ scaling: 'matching', negativeEigenvalues: 5 });
    expect(inform.delayedPivots).toBeLessThan(ORDER);
  });

  it('keeps the cheaper scaling where the dense rows outweigh nothing', () => {
    expect(expectCheap(awkwardMatrix('dense rows', 'indefinite', ORDER, { decades: 0 })).scaling).toBe('infinity-norm');
  });

  it('delays few pivots of a Neumann problem whose mean is fixed', () => {
    const n = 3 * ORDER;
    const bordered = assembled(n, 'symmetric', (put) => {
      for (let i = 1; i < n; i++) {
        put(i, i, i === 1 || i === n - 1 ? 1 : 2);
        put(i, 0, 1);
        if (i > 1) put(i, i - 1, -1);
      }
    });
    expect(expectCheap(bordered).negativeEigenvalues).toBe(1);
  });

  it.each(['symmetric', 'general'])('finds the dependent one of three dense constraints: %s', (symmetry) => {
    const n = 3 * ORDER;
    const dependent = assembled(n, symmetry, (put) => {
      for (let i = 3; i < n; i++) {
        put(i, i, 2 + Math.sin(i));
        const [first, second] = [50 * Math.sin(i * i), 50 * Math.cos(3 * i)];
        [first, second, first + second].forEach((value, constraint) => {
          put(i, constraint, value);
          if (symmetry === 'general') put(constraint, i, 2 * value);
        });
      }
    });
    expectCheap(dependent, 'auto', n - 1);
  });

  it('does not take the diagonal of a badly scaled arrow for zero', () => {
    expect(expectCheap(awkwardMatrix('arrow', 'both', ORDER, { decades: 14 }), 'ma48').scaling).toBe('matching');
  });

  it('returns to fronts when a pivot in a dense row fills a chain', () => {
    const inform = expectCheap(awkwardMatrix('chain and dense rows', 'both', ORDER, { shuffle: true, decades: 6 }));
    expect(inform.solver).toBe('ma41');
  });

  it.each([
    { ends: 0, corner: 0 },
    { ends: 0, corner: 0, control: { relativePivotTolerance: 0.5 } },
    { ends: 1, corner: 1 },
  ])('delays few pivots of a chain whose entries in a dense row add up: %j', ({ ends, corner, control }) => {
    const n = 30_000;
    const link = (j) => (j >= 0 && j < n - 2 ? 1.5 + Math.sin(j * j) : ends);
    const matrix = assembled(n, 'symmetric', (put) => {
      for (let j = 0; j < n - 1; j++) {
        put(j, j, link(j - 1) + link(j));
        if (j < n - 2) put(j + 1, j, -link(j));
        put(n - 1, j, 1);
      }
      put(n - 1, n - 1, corner);
    });
    const { inform } = solve(matrix, multiply(matrix, wave(n)), { control });
    expect(inform).toMatchObject({ rank: n, negativeEigenvalues: 1 });
    expect(inform.delayedPivots).toBeLessThan(n / 100);
  });

  it('solves a symmetric matrix of nothing but a few dense rows, whose front would not fit', () => {
    const n = 30_000;
    const matrix = assembled(n, 'symmetric', (put) => {
      for (let j = 3; j < n; j++) for (let i = 0; i < 3; i++) put(j, i, 2 + Math.sin(j * (i + 1)));
    });
    const { inform } = solve(matrix, multiply(matrix, wave(n)));
    expect(inform.rank).toBe(6);
    expect(inform.entriesInFactors).toBeLessThan(10 * n);
  });

  it.each(['indefinite', 'both'])('the matching reads dense columns a few times only: %s', (kind) => {
    const matrix = awkwardMatrix('dense rows', kind, ORDER);
    const structure = new Structure(matrix, false);
    const compressed = structure.fill(structure.allocate(), matrix.val);
    const { entriesSearched, pattern, levels, rowDual, columnDual, rowOfColumn } = new WeightedMatching(
      compressed,
    ).match(compressed.val);
    expect(entriesSearched).toBeLessThan(10 * pattern.row.length);
    // Bounds that hold everywhere, and are met on a perfect matching, prove that it is the best.
    expect(new Set(rowOfColumn).size).toBe(ORDER);
    const faults = rowOfColumn.filter((matched, j) => {
      const slack = (i, at) => rowDual[i] + columnDual[j] - levels[pattern.ptr[j] + at];
      const rows = pattern.row.subarray(pattern.ptr[j], pattern.ptr[j + 1]);
      return slack(matched, rows.indexOf(matched)) !== 0 || rows.some((i, at) => slack(i, at) < 0);
    });
    expect(faults).toHaveLength(0);
  });
});
