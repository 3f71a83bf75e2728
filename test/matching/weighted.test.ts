import fc from 'fast-check';
import { solve } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { matchedPairs } from '../../src/matching/pairs';
import { WeightedMatching } from '../../src/matching/weighted';
import { Structure } from '../../src/matrix/structure';
import { matchingScaling } from '../../src/scaling/matching';
import { ScaledMatrix } from '../../src/scaling/scaled-matrix';
import { forAll } from '../support';
import { assembled, saddlePoint, wave } from '../support/grids';

/** Square arrays of exponents, null where there is no entry. */
const exponents = fc.integer({ min: 1, max: 6 }).chain((n) => {
  const line = (item) => fc.array(item, { minLength: n, maxLength: n });
  return line(line(fc.option(fc.integer({ min: -40, max: 40 }), { freq: 3 })));
});

const mirrored = (rows) => rows.map((row, i) => row.map((power, j) => (j <= i ? power : rows[j][i])));

function compressed(rows, symmetry = 'general') {
  const matrix = assembled(rows.length, symmetry, (put) =>
    rows.forEach((row, i) =>
      row.forEach(
        (power, j) => power !== null && (symmetry === 'general' || j <= i) && put(i, j, (-1) ** i * 2 ** power),
      ),
    ),
  );
  const structure = new Structure(matrix, false);
  return structure.fill(structure.allocate(), matrix.val);
}

/** The most entries in a matching, and the largest sum of exponents among those, by trying every one. */
function bestMatching(rows, j = 0, used = []) {
  if (j === rows.length) return [0, 0];
  let best = bestMatching(rows, j + 1, used);
  rows.forEach((row, i) => {
    if (row[j] === null || used.includes(i)) return;
    const [count, sum] = bestMatching(rows, j + 1, [...used, i]);
    if (count + 1 > best[0] || (count + 1 === best[0] && sum + row[j] > best[1])) best = [count + 1, sum + row[j]];
  });
  return best;
}

describe('weighted matching', () => {
  it('matches as many as possible, and with the greatest product where that is all', () => {
    forAll(
      exponents,
      (rows) => {
        const matrix = compressed(rows);
        const matched = [...new WeightedMatching(matrix).match(matrix.val).rowOfColumn].flatMap((i, j) =>
          i < 0 ? [] : [rows[i][j]],
        );
        const [count, sum] = bestMatching(rows);
        expect(matched).toHaveLength(count);
        expect(matched).not.toContain(null);
        if (count === rows.length) expect(matched.reduce((a, b) => a + b, 0)).toBe(sum);
      },
      400,
    );
  });

  it.each(['general', 'symmetric'])('scales a %s matrix to entries below 2, and a matching near 1', (symmetry) => {
    forAll(
      exponents,
      (given) => {
        const rows = symmetry === 'general' ? given : mirrored(given);
        const matrix = compressed(rows, symmetry);
        const scaled = new ScaledMatrix(matrix);
        matchingScaling(matrix, scaled, 10);
        expect(scaled.val.every((value) => Math.abs(value) < 2)).toBe(true);
        const after = rows.map((row, i) =>
          row.map((power, j) =>
            power === null ? null : power + Math.log2(scaled.rowScale[i] * scaled.columnScale[j]),
          ),
        );
        const [count, sum] = bestMatching(after);
        // Each of an entry's two scales is rounded to a power of two.
        if (count === rows.length) expect(sum).toBeGreaterThanOrEqual(-2 * count);
      },
      400,
    );
  });

  it('groups every variable once, and pairs only neighbours', () => {
    forAll(
      exponents,
      (given) => {
        const rows = mirrored(given);
        const matrix = compressed(rows, 'symmetric');
        const { start, members } = matchedPairs(new WeightedMatching(matrix).match(matrix.val));
        expect([...members].sort()).toEqual(rows.map((_, i) => i));
        for (let group = 1; group < start.length; group++) {
          const [first, second, third] = members.subarray(start[group - 1], start[group]);
          expect(third).toBeUndefined();
          if (second !== undefined) expect(rows[first][second]).not.toBeNull();
        }
      },
      400,
    );
  });

  it('gives up scales that would drift out of range along a chain', () => {
    const n = 3000;
    const chain = assembled(n, 'general', (put) => {
      for (let i = 0; i < n; i++) put(i, i, 1);
      for (let i = 1; i < n; i++) put(i, i - 1, 4);
    });
    const structure = new Structure(chain, false);
    const scaled = new ScaledMatrix(structure.pattern);
    matchingScaling(structure.fill(structure.allocate(), chain.val), scaled, 10);
    expect(Math.max(...scaled.rowScale.map((scale) => Math.abs(Math.log2(scale))))).toBeLessThan(20);
  });
});

describe('on a saddle-point matrix', () => {
  const matrix = saddlePoint([12, 12, 6], 1e-6);
  const informOf = (solver, control) => solve(matrix, wave(matrix.n), { solver, control }).inform;

  it("ordering: 'indefinite' keeps pairs together, and so delays no pivot", () => {
    const [plain, paired] = ['amd', 'indefinite'].map((ordering) =>
      informOf('ma57', { ordering, scaling: 'matching' }),
    );
    expect(plain.delayedPivots).toBeGreaterThan(matrix.n / 10);
    expect(paired).toMatchObject({ delayedPivots: 0, negativeEigenvalues: matrix.n / 2, ordering: 'indefinite' });
    expect(paired.flopsElimination).toBeLessThan(plain.flopsElimination);
  });

  it('me47 plans its 2 x 2 pivots by default', () => {
    expect(informOf('me47')).toMatchObject({ delayedPivots: 0, twoByTwoPivots: matrix.n / 2 });
  });
});
