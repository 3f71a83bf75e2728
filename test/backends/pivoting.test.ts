// The blocked kernels against plain ma27, at sizes on both sides of each block's edge: 32 pivots, 128 columns of a
// contribution, products 256 deep, and 32 right-hand sides.
import fc from 'fast-check';
import { initialize } from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/conformance/random';
import { Equations, expectRefusal, forAll, fromRows, sampleOf, UNREFINED } from '../support';

const around = (...edges) =>
  fc.constantFrom(...edges.flatMap((edge) => [edge - 1, edge, edge + 1, edge + 2, edge + 3]));
const seeds = fc.nat(1e6);
const percent = (min, max) => fc.integer({ min, max }).map((value) => value / 100);

/** Checks one back-end's unrefined factors against the sample's known facts, and gives its record and solution. */
function checked(name, sample, { control, permutation, nrhs = 1 }) {
  const solver = initialize(name, { fallback: false, control: { ...UNREFINED, ...control } });
  solver.analyse(sample.matrix, { permutation });
  solver.factorize(sample.matrix);
  const { rank, negativeEigenvalues, sign, logAbs } = sample;
  expect(solver.inform).toMatchObject({ solver: name, rank, negativeEigenvalues });
  expect(solver.determinant()).toEqual({ sign, logAbs: expect.closeTo(logAbs, 7) });
  const equations = new Equations(sample, nrhs);
  const x = solver.solve(equations.b, { nrhs });
  expect(equations.errorOf(x), name).toBeLessThan(1e-9);
  solver.terminate();
  return { ...solver.inform, x };
}

function compared(sample, options = {}) {
  const [ma27, ma57, sytr] = ['ma27', 'ma57', 'sytr'].map((name) => checked(name, sample, options));
  if (sample.rank === sample.matrix.n) {
    for (const { x } of [ma57, sytr])
      expect(x.reduce((gap, value, k) => Math.max(gap, Math.abs(value - ma27.x[k])), 0)).toBeLessThan(1e-8);
  }
  return { ma27, ma57, sytr };
}

function indefinite({ n, share, seed, ...recipe }) {
  const pairs = Math.floor(((n - (recipe.nullity ?? 0)) * share) / 2);
  return sampleOf({ n, pairs, negative: (n - 2 * pairs - (recipe.nullity ?? 0)) >> 1, ...recipe }, seed);
}

describe('ma57 and sytr agree with ma27 and with the known inertia', () => {
  test('on full matrices whose 2 x 2 pivots straddle the blocks', () => {
    forAll(
      fc.record({ n: around(32, 64, 128, 256), share: percent(90, 100), seed: seeds }),
      (recipe) => {
        const records = compared(indefinite({ ...recipe, links: 7 }), { control: { relativePivotTolerance: 0.3 } });
        for (const { twoByTwoPivots } of Object.values(records)) expect(twoByTwoPivots).toBeGreaterThan(recipe.n / 5);
      },
      16,
    );
  });

  test('on sparse matrices that delay pivots, under any ordering, threshold and amalgamation', () => {
    const controls = fc.record({
      ordering: fc.constantFrom('amd', 'band', 'natural'),
      relativePivotTolerance: fc.constantFrom(0.01, 0.1, 0.5, 1),
      nodeAmalgamation: fc.constantFrom(1, 4),
      scaling: fc.constantFrom('none', 'one-norm', 'infinity-norm'),
    });
    const recipes = fc.record({
      n: fc.integer({ min: 90, max: 230 }),
      share: percent(70, 100),
      reach: fc.constantFrom(3, 10, 300),
      seed: seeds,
    });
    forAll(
      fc.tuple(recipes, controls),
      ([recipe, control]) => {
        const { ma27, ma57 } = compared(indefinite(recipe), { control });
        for (const { delayedPivots, twoByTwoPivots } of [ma27, ma57]) {
          expect(delayedPivots).toBeGreaterThan(0);
          expect(twoByTwoPivots).toBeGreaterThan(0);
        }
      },
      40,
    );
  });

  test('when hundreds of pivots are delayed at once', () => {
    forAll(
      fc.tuple(around(128, 256), seeds),
      ([pairs, seed]) => {
        // The matrix is bipartite. With one side first, no front has a pivot until the other side is reached.
        const sample = sampleOf({ n: 2 * pairs, pairs, links: 3 }, seed);
        const side = new Int8Array(2 * pairs);
        const pending = [...sample.entries];
        side[pending[0].i] = 1;
        for (let sweep = 0; sweep < 8; sweep++) for (const { i, j } of pending) side[j] ||= -side[i];
        const order = [...side.keys()].sort((a, b) => side[a] - side[b]);
        const { ma27, ma57 } = compared(sample, { permutation: order.map((_, row) => order.indexOf(row)) });
        for (const record of [ma27, ma57]) {
          expect(record.twoByTwoPivots).toBe(pairs);
          expect(record.delayedPivots).toBeGreaterThan(pairs / 2);
          expect(record.maxFrontSize).toBeGreaterThan(pairs);
        }
      },
      5,
    );
  });

  test('on two large fronts that contribute to a third', () => {
    forAll(
      fc.tuple(around(32, 256), around(128), seeds),
      ([own, shared, seed]) => {
        // Two blocks with no diagonal, each coupled to every variable of a separator.
        const random = new Random(seed);
        const n = 2 * own + shared;
        const matrix = { type: 'coordinate', symmetry: 'symmetric', n, row: [], col: [], val: [] };
        for (let j = 0; j < n; j++) {
          for (let i = j + 1; i < n; i++) {
            if (j < own && i >= own && i < 2 * own) continue;
            matrix.row.push(i);
            matrix.col.push(j);
            matrix.val.push(random.below(2 ** 20) / 2 ** 19 - 1);
          }
        }
        const control = { ...UNREFINED, ordering: 'natural', relativePivotTolerance: 0.5 };
        const [ma27, ma57] = ['ma27', 'ma57'].map((name) => {
          const solver = initialize(name, { control });
          solver.factorize(matrix);
          solver.solve(new Float64Array(n).fill(1));
          expect(solver.inform.backwardError).toBeLessThan(1e-13);
          expect(solver.inform.delayedPivots).toBeGreaterThan(0);
          expect(solver.inform.twoByTwoPivots).toBeGreaterThan(0);
          return { ...solver.determinant(), negative: solver.inform.negativeEigenvalues };
        });
        expect(ma57).toEqual({ ...ma27, logAbs: expect.closeTo(ma27.logAbs, 7) });
      },
      6,
    );
  });

  test('on singular matrices, whose zero pivots rounding has blurred', () => {
    const recipes = fc.record({
      n: around(32, 64, 128),
      nullity: fc.integer({ min: 1, max: 20 }),
      share: percent(0, 80),
      seed: seeds,
    });
    forAll(recipes, (recipe) => void compared(indefinite(recipe)), 40);
  });

  test('for any number of right-hand sides', () => {
    const counts = fc.oneof(fc.integer({ min: 1, max: 9 }), around(32, 64));
    forAll(
      fc.tuple(around(8, 64, 128), counts, seeds),
      ([n, nrhs, seed]) => void compared(indefinite({ n, share: 0.8, seed }), { nrhs }),
      30,
    );
  });
});

describe.each(['ma27', 'ma57', 'sytr'])('%s', (name) => {
  test("pivotControl: 'definite' takes either sign, keeps the order, and refuses a change of sign", () => {
    const control = { pivotControl: 'definite' };
    for (const negative of [0, 70]) {
      const record = checked(name, sampleOf({ n: 70, negative, spread: 6 }), {
        control: { ...control, scaling: 'none' },
      });
      expect(record).toMatchObject({ delayedPivots: 0, twoByTwoPivots: 0 });
    }
    for (const recipe of [{ negative: 1 }, { negative: 69 }, { pairs: 1 }, { nullity: 70 }])
      expectRefusal(() => checked(name, sampleOf({ n: 70, ...recipe }), { control }), 'not-definite');
  });

  test('factors that overflow are an error', () => {
    const solver = initialize(name, { control: { scaling: 'none' } });
    // prettier-ignore
    expectRefusal(() => solver.factorize(fromRows([[1e308, 1.5e308], [1.5e308, -1e308]])), 'overflow-in-factors');
  });
});

test.each(['ma27', 'ma57'])('%s repeats its bits after its storage has grown for other values', (name) => {
  const sample = indefinite({ n: 150, share: 0.9, seed: 1 });
  const { b } = new Equations(sample);
  const solver = initialize(name, { control: { ...UNREFINED, ordering: 'amd' } });
  const solveAt = (relativePivotTolerance) => {
    solver.setControl({ relativePivotTolerance });
    solver.factorize(sample.matrix);
    return [solver.solve(b), solver.inform.entriesInFactors];
  };
  const first = solveAt(0.001);
  expect(solveAt(0.5)[1]).toBeGreaterThan(first[1]);
  expect(solveAt(0.001)).toEqual(first);
});
