import * as sparsolve from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { builtIn, TOLERANCE } from './campaign';
import { entryOf, flattened, product, tabulate, unflattened } from './dense';
import { backwardError } from './exact';

const { initialize, SolverError, Status } = sparsolve;
const N = 6;
/** Definite, so that every back-end takes it. */
const PLAIN = tabulate(N, N, (i, j) => [i === j ? 4 : Math.abs(i - j) % 4 === 1 ? -1 : 0, 0]);
const SOLUTION = tabulate(1, N, (_, j) => [j + 1, 0]);
const times = (A, factor) => tabulate(A.m, A.n, (i, j) => entryOf(A, i, j, factor(i, j)));

function matrixOf(A, field) {
  const places = [...A.re.keys()].filter((at) => Math.floor(at / A.n) >= at % A.n && PLAIN.re[at] !== 0);
  const [row, col] = [places.map((at) => Math.floor(at / A.n)), places.map((at) => at % A.n)];
  const val = flattened(
    tabulate(1, places.length, (_, k) => entryOf(A, row[k], col[k])),
    field,
  );
  return { type: 'coordinate', symmetry: 'symmetric', field, n: A.n, row, col, val };
}

function failureOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SolverError) return error;
    throw error;
  }
  return undefined;
}

const CASES = builtIn(sparsolve).flatMap(({ name, capabilities }) =>
  capabilities.fields.map((field) => ({ name, field, iterative: capabilities.iterative })),
);

describe.each(CASES)('$name, $field', ({ name, field, iterative }) => {
  const solver = initialize(name, { fallback: false });
  const tolerance = iterative ? 1e-7 : TOLERANCE;
  function solved(A, B) {
    solver.factorize(matrixOf(A, field));
    return unflattened(solver.solve(flattened(B, field)), 1, A.n, field);
  }
  const expectSolves = (A, B, note?) => expect(backwardError(A, solved(A, B), B), note).toBeLessThan(tolerance);
  const expectStillWorks = () => expectSolves(PLAIN, product(SOLUTION, PLAIN));

  test('solves with the matrix and the right-hand side each anywhere from 1e-150 to 1e150', () => {
    for (const a of [1e-150, 1e-75, 1, 1e75, 1e150]) {
      for (const b of [1e-150, 1, 1e150])
        expectSolves(
          times(PLAIN, () => a),
          times(SOLUTION, () => b),
          `A ${a}, b ${b}`,
        );
    }
  });

  test('solves with both ends of that range in one matrix', () => {
    const scale = (i) => 10 ** (30 * i - 75);
    const A = times(PLAIN, (i, j) => scale(i) * scale(j));
    const B = times(product(SOLUTION, PLAIN), (_, j) => scale(j));
    const x = solved(A, B);
    // An iteration promises a small residual in the 2-norm, which says nothing of the small equations.
    if (iterative)
      expect(Math.hypot(...product(x, A).re.map((value, j) => value - B.re[j]))).toBeLessThan(
        tolerance * Math.hypot(...B.re),
      );
    else x.re.forEach((value, j) => expect(value * scale(j)).toBeCloseTo(j + 1, 10));
  });

  test('near the ends of the doubles, answers rightly or says that the range is the cause', () => {
    const sizes = [5e-324, 1e-320, 1e-310, 1e-300, 1e-160, 1, 1e160, 1e300, 2.9e307];
    for (const a of sizes) {
      for (const b of sizes) {
        const note = `A ${a}, b ${b}`;
        const error = failureOf(() =>
          expectSolves(
            times(PLAIN, () => a),
            times(SOLUTION, () => b),
            note,
          ),
        );
        if (error) expect(error.message, note).toMatch(/overflow|underflow/);
      }
    }
    expectStillWorks();
  });

  test('does not take zero for the answer when every row sum overflows', () => {
    const error = failureOf(() =>
      expectSolves(
        times(PLAIN, () => 4.4e307),
        times(SOLUTION, () => 1e-100),
      ),
    );
    expect(error?.message).toMatch(/overflow|underflow/);
  });

  test('takes denormal entries beside ordinary ones', () => {
    expectSolves(
      times(PLAIN, (i, j) => (i === j ? 1 : 5e-324)),
      times(SOLUTION, (_, j) => (j % 2 ? 1 : 1e-320)),
    );
  });

  test.each([NaN, Infinity, -Infinity])('refuses %d in the matrix or the right-hand side, by name', (bad) => {
    const spoilt = (A) => tabulate(A.m, A.n, (i, j) => (i === A.m - 1 && j === N - 1 ? [bad, 0] : entryOf(A, i, j)));
    for (const [A, B] of [
      [spoilt(PLAIN), SOLUTION],
      [PLAIN, spoilt(SOLUTION)],
    ]) {
      expect(failureOf(() => solved(A, B))).toMatchObject({ status: -3, message: expect.stringContaining(`${bad}`) });
      expectStillWorks();
    }
  });

  test('solves systems of order 0 and 1', () => {
    const single = (value) => tabulate(1, 1, () => [value, 0]);
    expect(
      solved(
        tabulate(0, 0, () => {}),
        tabulate(1, 0, () => {}),
      ).re,
    ).toHaveLength(0);
    for (const a of [1e-150, 3, 1e150]) expectSolves(single(a), single(7));
    expect([Status.inconsistent, Status.notDefinite, Status.inaccurate, Status.factorization]).toContain(
      failureOf(() => solved(single(0), single(1)))?.status,
    );
    expectStillWorks();
  });
});
