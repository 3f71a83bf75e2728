import * as sparsolve from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { campaign } from './campaign';

const { fromArrays, initialize, multiply, solve } = sparsolve;
const DOUBT = /may have no solution/;
const warningsOf = (A, b, options) => solve(A, b, options).inform.warnings.join('\n');
const faultsAt = (seed) => [...campaign(sparsolve, 3, seed)].filter(({ fault, misreport }) => fault ?? misreport);

/** The Laplacian of a ring with uneven weights, with variable i in the unit `unit(i)`. */
function ring(n, unit = () => 1) {
  const A = Array.from({ length: n }, () => Array(n).fill(0));
  for (let i = 0; i < n; i++) {
    const [j, weight] = [(i + 1) % n, 1 + (i % 7) / 8];
    for (const k of [i, j]) for (const l of [i, j]) A[k][l] += (k === l ? weight : -weight) * unit(k) * unit(l);
  }
  return fromArrays(A);
}

describe.each(['auto', 'ma57', 'ma27', 'ma77', 'ma41', 'ma48', 'gls', 'sytr', 'getr'])('%s', (solver) => {
  // x + y is b[0] and b[1], beside an unknown that no scaling of the matrix shows to be huge.
  const twice = fromArrays([
    [1, 1, 0],
    [1, 1, 0],
    [0, 0, 1],
  ]);

  test('warns of equations that contradict each other beside a huge unknown', () => {
    expect(warningsOf(twice, [1, 2, 1e14], { solver })).toMatch(DOUBT);
    expect(warningsOf(twice, [0.1 + 0.2, 0.3, 1e14], { solver })).not.toMatch(DOUBT);
    expect(warningsOf(twice, [1, 1 + 1e-7, 1e14], { solver, control: { consistencyTolerance: 1e-6 } })).not.toMatch(
      DOUBT,
    );
  });

  test('answers an empty equation whose b could be rounding, with a warning', () => {
    const { x, inform } = solve({ type: 'diagonal', n: 2, val: [2, 0] }, [1, 1e-17], { solver });
    expect([...x]).toEqual([0.5, 0]);
    expect(inform.warnings.join()).toMatch(DOUBT);
  });

  test('has no doubt of a rounded product, in any units', () => {
    const unit = (i) => 2 ** (((7 * i) % 61) - 30);
    const A = ring(40, unit);
    const b = multiply(
      A,
      Array.from({ length: 40 }, (_, i) => Math.sin(i) / unit(i)),
    );
    expect(warningsOf(A, b, { solver })).not.toMatch(DOUBT);
  });

  test('has no doubt where an equation has only the rounding of the others', () => {
    // Beyond the source and the sinks no current flows, so x is zero there but for rounding.
    const chain = (i, j) => (i === j ? (i % 19 ? 0.6 : 0.3) : Math.abs(i - j) === 1 ? -0.3 : 0);
    const places = [...Array(20).keys()];
    const A = fromArrays(places.map((i) => places.map((j) => chain(i, j))));
    for (const at of [0, 8, 17]) {
      const b = new Float64Array(20);
      b.set([0.1, 0.2, -0.3], at);
      expect(warningsOf(A, b, { solver })).not.toMatch(DOUBT);
    }
  });

  test('keeps a true pivot that is near the zero level', () => {
    const A = fromArrays([
      [1, 1],
      [1, 1 + 2 ** -46],
    ]);
    expect(solve(A, [0, 2 ** -46], { solver })).toMatchObject({ x: Float64Array.of(-1, 1), inform: { rank: 2 } });
  });
});

test('names the right-hand side that is in doubt, for a complex transpose too', () => {
  const A = { type: 'dense', field: 'complex', m: 2, n: 3, val: [0, 1, 0, 2, 0, 0, 0, 0, 0, 0, 1, 0] };
  using solver = initialize('getr');
  solver.factorize(A);
  solver.solve([1, 1, 2, 2, 1e14, 0, 1, 1, 2, 3, 1e14, 0], { nrhs: 2, transpose: true });
  expect(solver.inform.warnings.join()).toMatch(/right-hand side 2 of 2 may have no solution/);
});

test('fredholmAlternative shares the doubt', () => {
  using solver = initialize('ma57');
  solver.factorize({ type: 'diagonal', n: 2, val: [2, 0] });
  expect(solver.fredholmAlternative([1, 1e-17]).alternative).toBe(false);
  expect(solver.inform.warnings.join()).toMatch(DOUBT);
});

test.each([13590, 15125, 16809, 20552, 29352, 38472, 40888, 46152, 48421])(
  'the inconsistent system of seed %i, in units far apart, does not pass in silence',
  (seed) => expect(faultsAt(seed)).toEqual([]),
);

test.each([
  ['under rook pivoting', 2225],
  ['after a small true pivot', 26944],
  ['that returns above the raised zero level', 20510],
  ["under the caller's threshold", 48461],
  ['in a complex matrix', 50064],
])('finds the rank despite a pivot of rounding %s', (_, seed) => expect(faultsAt(seed)).toEqual([]));
