import * as sparsolve from 'sparsolve';
import { expect, test } from 'vitest';
import { campaign } from './campaign';
import { tabulate } from './dense';
import { backwardError } from './exact';

const faultsOf = (outcomes) => outcomes.filter(({ fault, misreport }) => fault ?? misreport);

test('a sample of the random systems gives no wrong answer', () => {
  const outcomes = [...campaign(sparsolve, 2000)];
  expect(faultsOf(outcomes)).toEqual([]);
  expect(outcomes.filter(({ status }) => status === 0).length).toBeGreaterThan(1700);
});

test.each(['auto', 'ma57', 'ma27', 'ma48', 'getr', 'sytr'])(
  '%s finds the rank when equilibration hides a pivot',
  (solver) => {
    // This is [0 1 1; 1 0 1; 1 1 0] in other units, but equilibration stops at [0 1 1; 1 0 tiny; 1 tiny 0].
    const A = {
      type: 'coordinate',
      symmetry: 'symmetric',
      n: 3,
      row: [1, 2, 2],
      col: [0, 0, 1],
      val: [1e60, 1e30, 1e-30],
    };
    expect(sparsolve.solve(A, [1e60, 1, 1e-30], { solver }).inform).toMatchObject({ rank: 3 });
  },
);

test('the judge catches the answers that the library lets through once its check is off', () => {
  const initialize = (name, { control }) => sparsolve.initialize(name, { control: { ...control, verify: false } });
  expect(faultsOf([...campaign({ ...sparsolve, initialize }, 300)]).length).toBeGreaterThan(5);
});

test('the judge neither rounds, overflows nor underflows', () => {
  const error = (...values) => backwardError(...values.map((value) => tabulate(1, 1, () => [value, 0])));
  expect(error(3, 1 / 3, 1) * 2 ** 55).toBeCloseTo(1);
  expect(error(1e300, 1e300, 1)).toBeCloseTo(1);
  expect(error(0.75, 5e-324, 5e-324)).toBeCloseTo(1 / 7);
});

test('auto names the control that does not suit an unsymmetric matrix', () => {
  const A = { type: 'dense', n: 2, val: [2, 1, 0, 2] };
  expect(() => sparsolve.solve(A, [1, 1], { control: { pivotControl: 'definite' } })).toThrow(
    /pivotControl: 'definite' needs a symmetric/,
  );
});

test.each(['ma48', 'gls', 'getr'])('%s sees an inconsistency beside an unknown in huge units', (solver) => {
  // In like units: x + y = 2, x - y = 0 and x + 2y = 3, or 4.
  const A = { type: 'dense', m: 3, n: 2, val: [1, 1e-15, 1, -1e-15, 1, 2e-15] };
  expect(sparsolve.solve(A, [2, 0, 3], { solver }).x[0]).toBeCloseTo(1);
  expect(() => sparsolve.solve(A, [2, 0, 4], { solver })).toThrow(/has no solution/);
});
