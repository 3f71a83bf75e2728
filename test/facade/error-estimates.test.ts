import { multiply, solve } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/conformance/random';
import { fromRows } from '../support';

const estimated = (matrix, b, options = {}) =>
  solve(matrix, b, { ...options, control: { estimateError: true, ...options.control } });

/** A sparse matrix whose condition grows with `closeness`: its last row is nearly a sum of two others. */
function nearlyDependent(random, n, closeness, isSymmetric) {
  const value = () => (random.sign() * (1 + random.below(1000))) / 997;
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (i === j ? 4 + value() : random.below(n) < 3 ? value() : 0)),
  );
  rows[n - 1] = rows[0].map((entry, j) => entry + rows[1][j] + rows[n - 1][j] / closeness);
  if (!isSymmetric) return fromRows(rows);
  return fromRows(
    rows.map((a) => rows.map((b) => a.reduce((sum, entry, k) => sum + entry * b[k] * (k % 3 ? 1 : -1), 0))),
  );
}

describe('estimateError', () => {
  it('bounds the true error in 99 of 100 systems, typically within a factor of 1000', () => {
    const ratios = Array.from({ length: 200 }, (_, seed) => {
      const random = new Random(seed);
      const isSymmetric = seed % 2 === 0;
      const solver = (isSymmetric ? ['ma27', 'ma57', 'sytr', 'ma97'] : ['ma48', 'gls', 'ma41', 'getr'])[
        (seed >> 1) % 4
      ];
      const matrix = nearlyDependent(
        random,
        10 + random.below(70),
        10 ** random.below(isSymmetric ? 5 : 10),
        isSymmetric,
      );
      const truth = Array.from({ length: matrix.n }, () => (random.sign() * (1 + random.below(1000))) / 7);
      const { x, inform } = estimated(matrix, multiply(matrix, truth), { solver });
      const error = Math.max(...truth.map((value, i) => Math.abs(value - x[i]))) / Math.max(...truth.map(Math.abs));
      return inform.forwardError / error;
    }).sort((a, b) => a - b);
    expect(ratios.filter((ratio) => ratio >= 1).length).toBeGreaterThanOrEqual(198);
    expect(ratios[100]).toBeLessThan(1000);
  });

  it.each([false, true])("gives Skeel's condition number of a small matrix (transpose: %s)", (transpose) => {
    // The inverse is [1, -100; 0, 1] and x is [1, 1], so |inverse| (|A| |x| + |b|) is [402, 2].
    const rows = transpose
      ? [
          [1, 0],
          [100, 1],
        ]
      : [
          [1, 100],
          [0, 1],
        ];
    const { inform } = estimated(fromRows(rows), [101, 1], { solver: 'getr', transpose });
    expect(inform.conditionNumber1).toBeCloseTo(402, 9);
    expect(inform).toMatchObject({ conditionNumber2: 0, backwardError1: 0, backwardError2: 0 });
  });

  it('does the same in complex arithmetic', () => {
    const matrix = { type: 'dense', field: 'complex', n: 2, val: [0, 1, 0, 100, 0, 0, -1, 0] };
    expect(estimated(matrix, [0, 101, -1, 0], { solver: 'ma41' }).inform.conditionNumber1).toBeCloseTo(402, 9);
  });

  it('puts an equation whose terms all vanish in the second category', () => {
    const { inform } = estimated(
      fromRows([
        [2, 0],
        [0, 3],
      ]),
      [2, 0],
    );
    expect([inform.conditionNumber1, inform.conditionNumber2]).toEqual([2, 1]);
  });

  it('costs nothing unless asked, and says nothing of a singular matrix', () => {
    expect(solve(fromRows([[2]]), [1]).inform.forwardError).toBeUndefined();
    expect(
      estimated(
        fromRows([
          [1, 1],
          [1, 1],
        ]),
        [2, 2],
      ).inform.forwardError,
    ).toBeUndefined();
  });
});
