import { initialize, multiply } from 'sparsolve';
import * as iterative from 'sparsolve/iterative';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';
import { diffusion, drift, saddlePoint, wave } from '../support/grids';
import { mapped, ones, relativeResidual } from './support';

const { bicgstab, cg, cgs, gmres, iterate, minres, symmbk } = iterative;
const definite = mapped(diffusion([12, 12]), (i, j, value) => (i === j ? value + (i % 7) / 5 : value));
const b = wave(144);
const MATRICES = {
  cg: definite,
  minres: mapped(definite, (i, j, value) => (i === j ? value - 2 : value)),
  symmbk: saddlePoint([9, 8], 0.01),
  gmres: drift([12, 12]),
  bicgstab: drift([12, 12]),
  cgs: drift([12, 12], 0.3),
};

describe.each(Object.entries(MATRICES))('%s', (name, A) => {
  const method = iterative[name];

  test.each(['none', 'jacobi'])('converges with %s, and its history follows the true residual', (preconditioner) => {
    const truth = [];
    const stop = ({ x }) => truth.push(relativeResidual(A, x, b) * Math.hypot(...b)) < 0;
    const { x, outcome, history, iterations } = method(A, b, { preconditioner, stop, stopRelative: 1e-8 });
    expect(outcome).toBe('converged');
    expect(relativeResidual(A, x, b)).toBeLessThan(1e-8);
    expect(history).toHaveLength(iterations);
    expectClose(
      history.map((norm, k) => norm / truth[k]),
      ones(iterations),
      3,
    );
    expect(method(A, b, { preconditioner }).x).toEqual(x);
  });

  test('gives the same by reverse communication, with one request and a fixed set of vectors', () => {
    const options = name === 'gmres' ? { restart: 10 } : {};
    const requests = iterate(name, b, options);
    const seen = new Set();
    let step = requests.next();
    for (; !step.done; step = requests.next()) {
      const { kind, input, output } = step.value;
      expect(kind).toBe('multiply');
      output.set(multiply(A, input));
      seen.add(step.value).add(input).add(output);
    }
    expect(seen.size).toBeLessThan(16);
    expect(step.value.iterations).toBeGreaterThan(20);
    expectClose(step.value.x, method(A, b, options).x, 5);
  });

  test("obeys the caller's rule, and starts from a guess that it leaves alone", () => {
    expect(method(A, b, { stop: ({ iterations }) => iterations === 4 })).toMatchObject({
      outcome: 'converged',
      iterations: 4,
    });
    const x0 = method(A, b).x;
    const copy = x0.slice();
    expect(method(A, b, { x0 }).iterations).toBe(0);
    expect(relativeResidual(A, method(A, b, { x0, stopRelative: 1e-12 }).x, b)).toBeLessThan(1e-12);
    expect(x0).toEqual(copy);
    expect(method(A, new Float64Array(144), { x0 }).x).toEqual(new Float64Array(144));
  });

  test.each([
    [1e-200, 1e-200],
    [1e200, 1e200],
    [1, 1e-250],
  ])('is unmoved by a matrix times %d and a right-hand side times %d', (matrixScale, scale) => {
    const scaled = mapped(A, (i, j, value) => value * matrixScale);
    const { x, outcome } = method(
      scaled,
      b.map((value) => value * scale),
    );
    expect(outcome).toBe('converged');
    expect(
      relativeResidual(
        A,
        x.map((value) => value * (matrixScale / scale)),
        b,
      ),
    ).toBeLessThan(2e-8);
  });

  test('returns its best x at the limit, and stagnates short of what rounding forbids', () => {
    const { x, outcome, iterations, history, residualNorm } = method(A, b, { maxIterations: 9 });
    expect([outcome, iterations]).toEqual(['iteration-limit', 9]);
    expect(residualNorm).toBeCloseTo(Math.min(Math.hypot(...b), ...history), 8);
    expect(relativeResidual(A, x, b) * Math.hypot(...b)).toBeCloseTo(residualNorm, 10);
    expect(method(A, b, { stopRelative: 1e-18, maxIterations: 1e5 }).outcome).toBe('stagnation');
  });

  test('ends with a finite x when an operator gives NaN', () => {
    const { x, outcome } = method((input, output) => output.fill(NaN), b);
    expect(outcome).toBe('breakdown');
    expect(x.every(Number.isFinite)).toBe(true);
  });

  test('takes a factorized solver as its preconditioner', () => {
    const preconditioner = initialize('ma57');
    preconditioner.factorize(definite);
    expect(method(definite, b, { preconditioner })).toMatchObject({ outcome: 'converged', iterations: 1 });
    preconditioner.terminate();
  });
});

test('on a definite matrix symmbk is conjugate gradients, and minres is gmres', () => {
  expectClose(symmbk(definite, b).history, cg(definite, b).history, 9);
  expectClose(minres(definite, b).history, gmres(definite, b).history, 9);
});

test.each(Object.entries({ minres, symmbk, gmres, bicgstab, cgs }))('%s passes a zero first pivot', (_, method) => {
  expectClose(method({ type: 'dense', n: 2, val: [0, 1, 1, 0] }, [1, 0]).x, [0, 1], 7);
});

test.each(Object.entries({ cg, minres, symmbk }))('%s finds that a preconditioner is not definite', (_, method) => {
  const preconditioner = (z, y) => z.forEach((value, i) => (y[i] = i % 3 ? value : -value));
  expect(method(definite, b, { preconditioner }).outcome).toBe('not-definite');
});

test('gmres meets the true residual on the left too, though that rises at first, and short cycles can stagnate', () => {
  const A = mapped(drift([12, 12]), (i, j, value) => value * 10 ** (i % 4));
  const { x } = gmres(A, b, { side: 'left', restart: 7, preconditioner: 'jacobi' });
  expect(relativeResidual(A, x, b)).toBeLessThan(1e-8);
  const shift = { type: 'coordinate', n: 4, row: [1, 2, 3, 0], col: [0, 1, 2, 3], val: ones(4) };
  expect(gmres(shift, [1, 0, 0, 0], { restart: 3 }).outcome).toBe('stagnation');
  expect(gmres(shift, [1, 0, 0, 0]).iterations).toBe(4);
});

test('bad arguments are refused by name', () => {
  expectRefusal(() => cg(drift([12, 12]), b), 'not-symmetric');
  expectRefusal(() => cg(definite, [1]), 'wrong-length', 'b has length 1');
  expectRefusal(() => cg(definite, b, { x0: [1] }), 'wrong-length', 'x0');
  expectRefusal(() => cg(definite, b.with(3, NaN)), 'not-finite', 'b[3]');
  expectRefusal(() => cg(definite, b, { restart: 5 }), 'unknown-option', 'restart');
  expectRefusal(() => cg(definite, b, { preconditioner: 'multigrid' }), 'bad-option', 'amg');
  expectRefusal(() => cg(definite, b, { preconditioner: 'spai' }), 'bad-option', 'symmetric preconditioner');
  expectRefusal(() => gmres(() => {}, b, { preconditioner: 'ilu' }), 'bad-option', 'entries');
  expectRefusal(() => gmres(fromRows([[1, 2]]), [1]), 'not-square');
  expectRefusal(() => iterate('qmr', b), 'bad-option', 'qmr');
  expectRefusal(() => cg(definite, b, { preconditioner: iterative.jacobi(diffusion([3])) }), 'wrong-length');
});

test('a function that returns its product is told to write it', () => {
  expectRefusal(() => cg((x) => multiply(definite, x), b), 'bad-option', 'A must take (input, output)');
  expectRefusal(() => gmres(definite, b, { preconditioner: (x) => x.slice() }), 'bad-option', 'the preconditioner');
  expect(cg((input, output) => input.map((value, i) => (output[i] = value)), b).outcome).toBe('converged');
});
