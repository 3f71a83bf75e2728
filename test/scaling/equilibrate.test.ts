import fc from 'fast-check';
import { createRegistry, initialize, solve } from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { altered, Equations, expectClose, forAll, reference, sampleOf } from '../support';
import { ma27 } from '@sparsolve/ma27';

/** The matrix that a back-end receives, and the solver's record. */
function received(
  matrix,
  control,
  backend = matrix.symmetry === 'general' || matrix.field === 'complex' ? reference : ma27,
) {
  let seen;
  const spy = altered(backend, (sound) => ({ factorize: (given, hints) => sound.factorize((seen = given), hints) }));
  const solver = initialize('altered', { registry: createRegistry([spy]), control });
  solver.factorize(matrix);
  return { ...seen, inform: solver.inform };
}

function normsOf({ m, n, ptr, row, val, field, symmetry }, combine) {
  const [rows, columns] = [Array(m).fill(0), Array(n).fill(0)];
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const size = field === 'complex' ? Math.hypot(val[2 * k], val[2 * k + 1]) : Math.abs(val[k]);
      rows[row[k]] = combine(rows[row[k]], size);
      if (symmetry === 'general') columns[j] = combine(columns[j], size);
      else if (row[k] !== j) rows[j] = combine(rows[j], size);
    }
  }
  return symmetry === 'general' ? [...rows, ...columns] : rows;
}

const recipes = fc.record({
  n: fc.integer({ min: 6, max: 25 }),
  pairs: fc.nat(3),
  spread: fc.nat(100),
  field: fc.constantFrom('real', 'complex'),
  symmetry: fc.constantFrom('symmetric', 'general'),
});

describe.each([
  ['infinity-norm', Math.max],
  ['one-norm', (a, b) => a + b],
])('%s scaling', (scaling, combine) => {
  test('brings every row and column near 1, and changes no digit', () => {
    forAll(
      fc.tuple(recipes, fc.nat()),
      ([recipe, seed]) => {
        const { matrix } = sampleOf(recipe, seed);
        const scaled = received(matrix, { scaling, scaleMaxit: 100 });
        expect(normsOf(scaled, combine).filter((norm) => norm < 0.25 || norm > 4)).toEqual([]);
        const plain = received(matrix, { scaling: 'none' }).val;
        expect(plain.every((value, k) => value === 0 || Number.isInteger(Math.log2(scaled.val[k] / value)))).toBe(true);
        expect(scaled.inform.scaling).toBe(scaling);
      },
      50,
    );
  });

  test('is undone in the solution and the determinant', () => {
    const sample = sampleOf({ n: 30, negative: 7, spread: 20 });
    const solver = initialize('ma27', { control: { scaling } });
    solver.factorize(sample.matrix);
    const equations = new Equations(sample);
    expect(equations.errorOf(solver.solve(equations.b))).toBeLessThan(1e-13);
    expect(solver.determinant()).toEqual({ sign: -1, logAbs: expect.closeTo(sample.logAbs, 8) });
  });

  test('copes with empty rows and the ends of the range', () => {
    const val = [1e308, 0, -1e-308, 5e-324];
    const { x, inform } = solve({ type: 'diagonal', n: 4, val }, val, { control: { scaling } });
    expectClose(x, [1, 0, 1, 1]);
    expect(inform.rank).toBe(3);
  });

  test('stops after scaleMaxit sweeps', () => {
    const { matrix } = sampleOf({ n: 20, pairs: 10, spread: 100 });
    const least = (scaleMaxit) => Math.min(...normsOf(received(matrix, { scaling, scaleMaxit }), combine));
    expect(least(1)).toBeLessThan(least(20) / 1000);
  });
});

test('inform gives the range of the scales, and none leaves the values alone', () => {
  const matrix = { type: 'diagonal', symmetry: 'symmetric', n: 2, val: [16, 1 / 64] };
  expect(received(matrix, {}).inform).toMatchObject({ minimumScalingFactor: 1 / 4, maximumScalingFactor: 8 });
  const { val, inform } = received(matrix, { scaling: 'none' });
  expect([...val]).toEqual(matrix.val);
  expect(inform).toMatchObject({ scaling: 'none', minimumScalingFactor: 1, maximumScalingFactor: 1 });
});

test.each(['auto', 'none'])('under scaling %s, the units of the matrix do not change its rank', (scaling) => {
  for (const unit of [1e-150, 1, 1e150]) {
    const rankOf = (val) =>
      received({ type: 'dense', n: 2, val: val.map((v) => v * unit) }, { scaling }, ma27).inform.rank;
    expect([rankOf([2, 1, 1, 2]), rankOf([9, 3, 3, 1])]).toEqual([2, 1]);
  }
});

test('keeps the scales of a general matrix only while every row and column stays near 1', () => {
  using solver = initialize('ma48');
  const scalesFor = (val) => {
    solver.factorize({ type: 'coordinate', n: 2, row: [0, 1, 0, 1], col: [0, 0, 1, 1], val });
    return [solver.inform.minimumScalingFactor, solver.inform.maximumScalingFactor];
  };
  expect(scalesFor([1, 0.01, 0.01, 1])).toEqual([1, 1]);
  // Other entries become the largest, and then a row and a column all but vanish.
  expect(scalesFor([0.01, 3, 3, 0.01])).toEqual([1, 1]);
  expect(scalesFor([1, 1e-30, 1e-30, 1e-20])[1]).toBeGreaterThan(1e9);
  expect(solver.inform.rank).toBe(2);
});
