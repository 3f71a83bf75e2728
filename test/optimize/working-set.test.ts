import { toArrays } from 'sparsolve';
import { createOptimizer, optimize, readOptimizeSpecfile } from 'sparsolve/optimize';
import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';
import { denseOf, expectFirstOrder, expectProven } from './conditions';
import { springs } from './control-problem';
import { arbitrary, PENTAGON, seeds, solvable } from './problems';

function expectExact({ xl, xu }, { x, z, xStatus, inform }) {
  expect(inform.exactActiveSet).toBe(true);
  xStatus.forEach((side, j) => {
    if (side !== 0) expect(Math.abs(x[j] - (side < 0 ? xl : xu)[j])).toBe(0);
    else expect(Math.abs(z[j])).toBeLessThan(1e-9);
  });
}

describe.each([
  ['qpa', false],
  ['qpa', true],
  ['qpc', false],
  ['qpc', true],
])('%s with presolve %s', (method, presolve) => {
  it('lands exactly on the bounds of degenerate problems', () => {
    for (const seed of seeds(40)) {
      const { problem, objective } = solvable(seed, seed % 2 === 0, 25);
      const result = optimize(problem, { method, control: { presolve } });
      expect(result.inform.status, `seed ${seed}`).toBe(0);
      expectFirstOrder(problem, result, 1e-8);
      expect(Math.abs(result.objective - objective)).toBeLessThan(1e-9 * (1 + Math.abs(objective)));
      expectExact(problem, result);
    }
  });

  it.each(['linear', 'convex', 'indefinite'])(
    'proves every outcome of arbitrary %s problems, to second order',
    (kind) => {
      for (const seed of seeds(50)) {
        const problem = arbitrary(seed, kind);
        const result = optimize(problem, { method, control: { presolve } });
        expect(() => expectProven(problem, result), `seed ${seed}`).not.toThrow();
      }
    },
  );
});

/** The same minimization with a variable for each violation that has a finite weight. */
function withSlacks(problem, rhoB, rhoG) {
  const { n } = problem;
  const { H, g, normals, lower, upper } = denseOf(problem);
  const weights = normals.map((_, k) => (k < n ? rhoB : rhoG));
  const zeros = Array(2 * normals.length).fill(0);
  const rows = normals.map((normal, k) => [...normal, ...zeros.map((_, s) => (s >> 1 === k ? 1 - 2 * (s & 1) : 0))]);
  return {
    n: n + zeros.length,
    H: fromRows([...H.map((row) => [...row, ...zeros]), ...zeros.map(() => rows[0].map(() => 0))]),
    g: [...g, ...zeros.map((_, s) => weights[s >> 1] ?? 0)],
    A: fromRows(rows),
    cl: lower,
    cu: upper,
    xl: [...g.map(() => -Infinity), ...zeros],
    xu: [...g.map(() => Infinity), ...zeros.map((_, s) => (weights[s >> 1] ? Infinity : 0))],
  };
}

it.each([
  ['l1', 0.7],
  ['bound-l1', undefined],
])('solves the form %s as the program with slack variables does', (form, rhoB) => {
  let violations = 0;
  for (const seed of seeds(60)) {
    const problem = arbitrary(seed, seed % 3 ? 'convex' : 'linear');
    const { x, objective, inform } = optimize(problem, { method: 'qpa', control: { qpa: { form, rhoB, rhoG: 1.3 } } });
    const expected = optimize(withSlacks(problem, rhoB, 1.3));
    expect(inform.status, `seed ${seed}`).toBe(expected.inform.status);
    if (inform.status !== 0) continue;
    expect(inform.merit).toBeCloseTo(expected.objective, 5);
    expect(inform.merit).toBeCloseTo(objective + (rhoB ?? 0) * inform.infeasB + 1.3 * inform.infeasG, 10);
    if (!rhoB) expect(x.every((value, j) => value >= problem.xl[j] && value <= problem.xu[j])).toBe(true);
    violations += +!inform.feasible;
  }
  expect(violations).toBeGreaterThan(5);
});

it('raises weights that start too small', () => {
  const control = { presolve: false, qpa: { rhoG: 1e-3, rhoB: 1e-3 } };
  expectClose(optimize(PENTAGON, { method: 'qpa', control, start: { x: [0, 9] } }).x, [1.4, 1.7]);
});

it("does not cycle on Beale's example", () => {
  const A = fromRows([
    [0.25, -60, -0.04, 9],
    [0.5, -90, -0.02, 3],
    [0, 0, 1, 0],
  ]);
  const problem = { n: 4, g: [-0.75, 150, -0.02, 6], A, cu: [0, 0, 1], xl: [0, 0, 0, 0] };
  expectClose(optimize(problem, { method: 'qpa', control: { presolve: false, scale: false } }).x, [0.04, 0, 1, 0]);
});

it('leaves a vertex at which hundreds of constraints meet', () => {
  const [n, m] = [40, 400];
  const A = fromRows(
    Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => 0.2 + Math.sin((i * n + j) ** 2))),
  );
  const [cl, xl, xu] = [Array(m).fill(0), Array(n).fill(0), Array(n).fill(1)];
  const problem = { n, g: toArrays(A)[0].map((entry) => entry - 0.5), A, cl, xl, xu };
  const result = optimize(problem, { method: 'qpa', control: { presolve: false } });
  expect(result.objective).toBeCloseTo(optimize(problem).objective, 6);
  expectExact(problem, result);
});

describe('on a control problem', () => {
  const { stateAt, problemFrom } = springs(3, 15);
  const [first, next] = [0, 0.05].map((time) => problemFrom(stateAt(time)));
  const control = { presolve: false };
  const cold = optimize(next, { method: 'qpa', control });

  it('updates one factorization until the Schur complement is full', () => {
    const [none, few] = [0, 5].map((maxSc) =>
      optimize(next, { method: 'qpa', control: { ...control, qpa: { maxSc } } }),
    );
    expect(cold.inform.factorizations).toBeLessThan(few.inform.factorizations);
    expect(few.inform.factorizations).toBeLessThan(none.inform.factorizations);
    for (const { x } of [none, few]) expectClose(x, cold.x, 9);
  });

  it('starts warm from an earlier result, or from its statuses alone', () => {
    const optimizer = createOptimizer({ method: 'qpa' });
    const earlier = optimizer.optimize(first);
    for (const start of [earlier, { xStatus: earlier.xStatus, cStatus: earlier.cStatus }]) {
      const warm = optimizer.optimize(next, start);
      expectClose(warm.x, cold.x, 9);
      expect(warm.inform.iterations).toBeLessThan(cold.inform.iterations / 4);
    }
    expect(optimizer.optimize(next, cold).inform.iterations).toBe(0);
    optimizer.terminate();
  });

  it.each(['ma27', 'ma57', 'ma97', 'ma77', 'sytr', 'ma48'])(
    'recovers from a dependent, infeasible start with %s',
    (linearSolver) => {
      const start = { x: cold.x.map(() => 9), xStatus: cold.xStatus.map((_, j) => (j % 3) - 1), cStatus: cold.cStatus };
      expectClose(optimize(next, { method: 'qpa', start, control: { linearSolver } }).x, cold.x, 9);
    },
  );

  it('runs either phase of qpc alone', () => {
    const phasesOf = (qpc) => {
      const phases = new Set();
      const onIteration = ({ phase, complementarity }) => phases.add(`${phase} ${complementarity > 0}`);
      const { inform } = optimize(next, { method: 'qpc', control: { qpc, onIteration } });
      return [inform.status, inform.exactActiveSet, ...phases];
    };
    expect(phasesOf({ noQpa: true })).toEqual([0, false, 'optimality true']);
    expect(phasesOf({ noQpb: true })).toEqual([0, true, 'optimality false']);
  });

  it('returns the interior solution, marked as such, if the last phase cannot finish', () => {
    const maxit = optimize(next, { method: 'qpb', control }).inform.iterations;
    const { x, inform } = optimize(next, { method: 'qpc', control: { ...control, maxit } });
    expect(inform).toMatchObject({ status: 0, exactActiveSet: false, message: expect.stringContaining('interior') });
    expectClose(x, cold.x, 5);
    const byCholesky = optimize(next, { method: 'qpc', control: { linearSolver: 'ma87' } });
    expect(byCholesky.inform).toMatchObject({ status: 0, exactActiveSet: false });
  });
});

it.each([
  [{ start: { x: [0, 0] } }, 'bad-option', 'no start'],
  [{ method: 'qpa', start: { x: [0] } }, 'wrong-length', 'start.x'],
  [{ method: 'qpa', start: {} }, 'bad-option', 'xStatus'],
  [{ method: 'qpa', control: { qpa: { form: 'l1', rhoG: 1 } } }, 'bad-option', 'rhoB'],
  [{ method: 'qpc', control: { qpa: { form: 'bound-l1', rhoG: 1 } } }, 'bad-option', "method: 'qpa'"],
  [{ method: 'qpc', control: { qpc: { noQpa: true, noQpb: true } } }, 'bad-option', 'both'],
])('refuses %j', (options, code, words) => expectRefusal(() => optimize(PENTAGON, options), code, words));

it('reads its sections of a specification file', () => {
  const text = `BEGIN QPA\n solve-qp no\n solve-within-bounds yes\n maximum-dimension-of-schur-complement 7\nEND
BEGIN QPC\n no-qpb-phase yes\n initial-rho-g 5.0\nEND`;
  expect(readOptimizeSpecfile(text, 'qpa').control).toEqual({ qpa: { form: 'bound-l1', maxSc: 7 } });
  expect(readOptimizeSpecfile(text, 'qpc').control).toEqual({ qpa: { maxSc: 7, rhoG: 5 }, qpc: { noQpb: true } });
});

it.each(['l1', 'bound-l1'])('calls no point feasible that only minimizes the violations of the form %s', (form) => {
  const problem = { n: 1, A: { type: 'identity', n: 1 }, cl: [2], xu: [1] };
  const options = { method: 'qpa', control: { justFeasible: true, qpa: { form, rhoG: 1, rhoB: 1 } } };
  const result = optimize(problem, options);
  expect(result.inform.status).toBe(-5);
  expectProven(problem, result);
  expect(optimize({ ...problem, xu: [3] }, options).inform).toMatchObject({ status: 0, feasible: true });
});

it('leaves a saddle point whose curvature is slight beside the gradient or the units', () => {
  const saddle = (entry) => ({ type: 'coordinate', symmetry: 'symmetric', n: 3, row: [1], col: [0], val: [entry] });
  const box = { n: 3, xl: [-1, -1, 0], xu: [1, 1, 1] };
  const cases = [
    [{ ...box, H: saddle(1), g: [0, 0, 1e10] }, { presolve: false }],
    [{ ...box, H: saddle(1e-9) }, { scale: false }],
  ];
  for (const [problem, control] of cases) {
    const { x, inform } = optimize(problem, { method: 'qpa', control });
    expect([inform.status, x[0] * x[1]]).toEqual([0, -1]);
  }
});

it('finds a ray of the merit function that its steps would only zigzag along', () => {
  const [H, A] = [4, 2].map((entry) => ({ type: 'diagonal', n: 2, val: [0, entry] }));
  const problem = { n: 2, H, g: [-1, -3], A, xl: [-2, -Infinity], xu: [Infinity, 4], cl: [0, 1], cu: [Infinity, 6] };
  const result = optimize(problem, { method: 'qpa', control: { qpa: { form: 'l1', rhoG: 2, rhoB: 3 } } });
  expect(result.inform.status).toBe(-7);
  expectClose(result.certificate.direction, [1, 0], 9);
});
