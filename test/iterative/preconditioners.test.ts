import { multiply, solve } from 'sparsolve';
import { amg, cg, gmres, ilu, spai } from 'sparsolve/iterative';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal, sampleOf } from '../support';
import { assembled, diffusion, drift, wave } from '../support/grids';
import { denseOf, mapped, network, ones, relativeResidual } from './support';

function iterationsOf(A, options = {}, b = ones(A.n)) {
  const { x, inform } = solve(A, b, { solver: 'amg', control: { amg: options } });
  expect(relativeResidual(A, x, b)).toBeLessThan(1.01e-8);
  return inform.iterations;
}

/** Three blocks of order 6 and a triangular tail, in disguise. */
const reducible = assembled(21, 'general', (put) => {
  const add = (i, j, value) => put((5 * i) % 21, (8 * j + 3) % 21, value);
  for (let i = 0; i < 21; i++) {
    add(i, i, 3 + Math.sin(i));
    if (i < 18) add(i, i - (i % 6) + ((i + 1) % 6), 1 + (i % 2));
    if (i < 15) add(i, i + 6, -2);
    if (i === 18) add(i, 20, 1);
  }
});

describe('amg', () => {
  test.each([[[32, 32]], [[200, 200]], [[24, 24, 24]]])('takes few iterations on the grid %j', (sides) => {
    expect(iterationsOf(diffusion(sides))).toBeLessThanOrEqual(9);
  });

  test.each([
    ['anisotropy', network(48, (i, j, axis) => (axis ? 1e-3 : 1), 1)],
    ['jumps', network(48, (i, j) => (((i >> 3) + (j >> 3)) % 2 ? 1e3 : 1), 1)],
    ['drift', drift([48, 48])],
    ['a negative diagonal', mapped(diffusion([48, 48]), (i, j, value) => -value)],
  ])('copes with %s', (_, A) => expect(iterationsOf(A)).toBeLessThanOrEqual(14));

  test.each([{}, { maxPoints: 30 }, { coarseSolver: 'ma57' }])(
    'solves a consistent singular system under %j',
    (options) => {
      const A = network(40, (i, j) => 1.1 + Math.sin(i * j));
      expect(iterationsOf(A, options, multiply(A, wave(A.n)))).toBeLessThanOrEqual(12);
    },
  );

  test.each([
    { strength: 0.6 },
    { passes: 1 },
    { aggressive: 2 },
    { truncation: 0.5 },
    { maxLevels: 1 },
    { maxPoints: 200 },
    { reduction: 0.5 },
    { smoother: 'jacobi' },
    { preSmoothing: 0 },
    { postSmoothing: 1 },
    { cycles: 2 },
    { maxLevels: 2, coarseSolver: 'gauss-seidel' },
    { maxLevels: 2, coarseSolver: 'jacobi', damping: 0.6, coarseIterations: 3 },
  ])('under %j is another preconditioner, whose transpose it applies too', (options) => {
    const A = mapped(drift([21, 21], 0.3), (i, j, value) => (i === j ? value : value * (0.7 + 0.3 * Math.sin(i * j))));
    const [u, v] = [wave(A.n), wave(A.n + 1).slice(1)];
    const applied = (M, input, transpose = false, output = new Float64Array(A.n)) => (
      M.apply(input, output, transpose),
      output
    );
    const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
    const M = amg(A, options);
    expect(applied(M, u)).not.toEqual(applied(amg(A), u));
    expect(dot(v, applied(M, u))).toBeCloseTo(dot(u, applied(M, v, true)), 10);
    expect(iterationsOf(A, options)).toBeLessThan(20);
  });

  test.each(['none', 'cg', 'minres', 'symmbk', 'gmres', 'bicgstab', 'cgs'])('runs under %s', (krylov) => {
    expect(iterationsOf(diffusion([30, 30]), { krylov })).toBeLessThanOrEqual(10);
  });

  test('reports its levels, of which aggressive coarsening keeps every other', () => {
    const A = diffusion([31, 31]);
    const { levels, operatorComplexity } = amg(A).inform;
    expect(levels[0]).toEqual({ order: 961, entries: 5 * 961 - 4 * 31 });
    expect(operatorComplexity).toBe(levels.reduce((sum, { entries }) => sum + entries, 0) / levels[0].entries);
    expect(amg(A, { aggressive: 2, maxLevels: 2 }).inform.levels).toEqual([levels[0], levels[2], levels[4]]);
  });

  test('refuses to be applied once it has been terminated', () => {
    const M = amg(diffusion([30]));
    M.terminate();
    for (const transpose of [false, true]) expectRefusal(() => M.apply(ones(30), ones(30), transpose), 'call-order');
  });

  test('explains a matrix that it cannot coarsen or smooth', () => {
    const A = mapped(diffusion([50, 50], -1), (i, j, value) => Math.abs(value));
    const preconditioner = amg(A);
    expect(preconditioner.inform.warnings).toEqual([expect.stringMatching(/cannot coarsen.*opposite sign.*smoothed/)]);
    expect(cg(A, ones(A.n), { preconditioner }).outcome).toBe('converged');
    expectRefusal(() => amg(diffusion([4], 2)), 'zero-diagonal', 'row 0');
    expectRefusal(() => amg(A, { coarseSolver: 'ma84' }), 'solver-unknown', 'ma48');
    expectRefusal(() => amg(A, { preSmoothing: 0, postSmoothing: 0 }), 'bad-option');
  });
});

describe('spai', () => {
  /** The 2-norm of each column of `A M - I`. */
  const misses = (A, M) => {
    const rows = denseOf(M, A.n);
    return rows.map((_, j) =>
      Math.hypot(
        ...multiply(
          A,
          rows.map((row) => row[j]),
        ).map((value, i) => value - (i === j)),
      ),
    );
  };

  test.each([{}, { gain: 'estimated' }, { entriesPerStep: 3 }, { blockTriangular: false }])(
    'is the inverse when it may be full, under %j',
    (options) => {
      const M = spai(reducible, { ...options, maxEntries: 21, tolerance: 1e-13 });
      expectClose(misses(reducible, M), new Float64Array(21), 11);
    },
  );

  test('applies its transpose, and reports its blocks', () => {
    const M = spai(reducible, { maxEntries: 2 });
    const rows = denseOf(M, 21);
    expectClose(
      denseOf(M, 21, true).flat(),
      rows.flatMap((_, j) => rows.map((row) => row[j])),
    );
    expect(M.inform.blockTriangular).toEqual({ largestBlock: 6, sumOfBlockOrders: 18, entriesInBlocks: 36 });
    expect(M.inform.entriesInFactors).toBe(2 * 18 + 3 + 16);
  });

  test('keeps to its tolerance or says so, and exact gains choose the best second entry', () => {
    const A = drift([7, 7]);
    const fine = spai(A, { maxEntries: 49, tolerance: 0.2 });
    expect(Math.max(...misses(A, fine))).toBeLessThanOrEqual(0.2);
    expect(fine.inform.warnings).toEqual([]);
    const { matrix } = sampleOf({ n: 40, symmetry: 'general', links: 3 });
    const skewed = mapped(matrix, (i, j, value) => value + Math.sin(i + 3 * j));
    const options = { maxEntries: 2, tolerance: 0, blockTriangular: false };
    const [exact, estimated] = ['exact', 'estimated'].map((gain) => misses(skewed, spai(skewed, { ...options, gain })));
    expect(exact.every((miss, j) => miss <= estimated[j] + 1e-12)).toBe(true);
    expect(exact.some((miss, j) => miss < estimated[j] - 1e-6)).toBe(true);
    expect(spai(A, options).inform.warnings[0]).toContain("49 of spai's 49 columns");
  });

  test.each([true, false])('refuses a matrix with an empty row', (blockTriangular) => {
    const A = { type: 'coordinate', n: 2, row: [0, 0], col: [0, 1], val: [1, 1] };
    expectRefusal(() => spai(A, { blockTriangular }), 'singular-preconditioner');
  });
});

test('ilu trades entries for iterations', () => {
  const A = drift([30, 30]);
  const [coarse, fine, full] = [0.05, 0.001, 0].map((dropTolerance) => {
    const preconditioner = ilu(A, { dropTolerance });
    return { entries: preconditioner.inform.entriesInFactors, ...gmres(A, ones(A.n), { preconditioner }) };
  });
  expect(coarse.entries).toBeLessThan(fine.entries);
  expect(fine.entries).toBeLessThan(full.entries);
  expect(coarse.iterations).toBeLessThan(gmres(A, ones(A.n)).iterations / 2);
  expect(fine.iterations).toBeLessThan(coarse.iterations);
  expect(full.iterations).toBe(1);
});
