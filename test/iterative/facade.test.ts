import { amg } from '@sparsolve/amg';
import { cg, gmres } from '@sparsolve/krylov';
import { initialize, solve, Status } from 'sparsolve';
import { defineBackend } from 'sparsolve/backend';
import * as core from 'sparsolve/core';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run';
import { expectRefusal, failureOf } from '../support';
import { diffusion, drift, wave } from '../support/grids';
import { mapped, relativeResidual, transposed } from './support';

const [definite, general, b] = [diffusion([20, 20]), drift([20, 20]), wave(400)];

test.each(['jacobi', 'ilu', 'spai', 'amg'])('%s serves a matrix and its transpose', (preconditioner) => {
  const A = mapped(general, (i, j, value) => value * (1 + (j % 5) * 3));
  const plain = solve(A, b, { solver: 'gmres' }).inform.iterations;
  for (const transpose of [false, true]) {
    const { x, inform } = solve(A, b, { solver: 'gmres', control: { preconditioner }, transpose });
    expect(relativeResidual(transpose ? transposed(A) : A, x, b)).toBeLessThan(1e-8);
    expect(inform).toMatchObject({ preconditioner, iterativeRefinements: undefined });
    expect(inform.iterations).toBeLessThan(plain);
  }
});

test.each(['none', 'infinity-norm', 'matching'])(
  "the caller's own residual decides, under the scaling %s",
  (scaling) => {
    const A = mapped(general, (i, j, value) => value * 2 ** (i % 5) * 2 ** (j % 3));
    const solver = initialize('gmres', { control: { scaling, stopRelative: 1e-6, gmres: { restart: 400 } } });
    solver.factorize(A);
    const x = solver.solve(b);
    expect(relativeResidual(A, x, b)).toBeLessThanOrEqual(1e-6);
    expect(solver.inform.residualNorm / Math.hypot(...b)).toBeCloseTo(relativeResidual(A, x, b), 12);
    const fromZero = solver.inform.iterations;
    solver.setControl({ stopRelative: 0, stopAbsolute: solver.inform.residualNorm / 2 });
    solver.solve(b, { x0: x, into: x });
    expect(solver.inform.iterations).toBeGreaterThan(0);
    expect(solver.inform.iterations).toBeLessThan(fromZero / 2);
  },
);

test('the limit throws with the best x, from which the solver can go on', () => {
  const solver = initialize('cg', { control: { maxIterations: 30 } });
  solver.factorize(definite);
  const { status, x, inform } = expectRefusal(() => solver.solve(b), 'iteration-limit', 'maxIterations');
  expect([status, inform.iterations]).toEqual([Status.iterations, 30]);
  expect(relativeResidual(definite, x, b)).toBeLessThan(0.01);
  solver.setControl({ verify: false });
  expect(solver.solve(b)).toEqual(x);
  expect(solver.inform.warnings).toEqual([expect.stringContaining('reached its limit')]);
  solver.setControl({ maxIterations: undefined });
  expect(relativeResidual(definite, solver.solve(b, { x0: x }), b)).toBeLessThan(1e-8);
  expect(solver.inform.warnings).toEqual([]);
});

test('breakdown, stagnation and an indefinite matrix throw, and a list moves on', () => {
  const singular = { type: 'dense', n: 2, val: [1, -1, -1, 1] };
  const { x } = expectRefusal(() => solve(singular, [1, 2], { solver: 'minres' }), 'breakdown');
  expect(x[1] - x[0]).toBeCloseTo(0.5);
  const control = { stopRelative: 1e-18, maxIterations: 1e5 };
  expectRefusal(() => solve(definite, b, { solver: 'cg', control }), 'stagnation');
  const indefinite = diffusion([20, 20], 1);
  expect(failureOf(() => solve(indefinite, b, { solver: 'cg' })).status).toBe(Status.notDefinite);
  const { inform } = solve(indefinite, b, { solver: ['cg', 'ma57'] });
  expect([inform.solver, inform.iterations]).toEqual(['ma57', undefined]);
});

test('an iteration reports rising progress, and can be aborted', () => {
  const [fractions, controller] = [[], new AbortController()];
  const solver = initialize('cg');
  solver.factorize(definite);
  solver.setControl({ onProgress: ({ fraction }) => fractions.push(fraction) });
  solver.solve([...b, ...b], { nrhs: 2 });
  expect(fractions.length).toBeGreaterThan(2 * solver.inform.iterations);
  expect(fractions).toEqual(fractions.toSorted((p, q) => p - q));
  solver.setControl({ signal: controller.signal, onProgress: ({ fraction }) => fraction > 0.5 && controller.abort() });
  expectRefusal(() => solver.solve(b), 'aborted');
});

test('neither auto nor fallback puts an iteration in the place of a direct back-end', () => {
  const registry = core.createRegistry([cg, gmres, amg]);
  expectRefusal(() => core.solve(definite, b, { registry }), 'no-solver');
  expectRefusal(() => core.solve(definite, b, { registry, solver: 'ma57' }), 'solver-unavailable');
  expect(core.solve(definite, b, { registry, solver: 'minres' }).inform.solver).toBe('gmres');
});

test("preconditioners take their options from the controls, and their solvers from the caller's registry", () => {
  const orders = [];
  const spy = defineBackend({
    name: 'spy',
    capabilities: { matrices: 'general' },
    create: () => ({
      analyse: ({ n }) => (orders.push(n), {}),
      factorize: () => ({}),
      solve: (b, x) => void x.fill(0),
    }),
  });
  const registry = core.createRegistry([gmres, spy]);
  const solveWith = (control) => core.solve(general, b, { registry, solver: 'gmres', control }).inform;
  const { levels } = solveWith({ preconditioner: 'amg', amg: { maxLevels: 1, coarseSolver: 'spy' } });
  expect([levels.length, orders]).toEqual([2, [levels[1].order]]);
  expect(solveWith({ preconditioner: 'spai', spai: { maxEntries: 1 } }).entriesInFactors).toBe(400);
  expectRefusal(() => solveWith({ preconditioner: 'ilu' }), 'solver-unavailable', 'ma48');
  expectRefusal(() => solveWith({ spai: { maxEntry: 1 } }), 'unknown-option', 'maxEntries');
});

test('the command takes a preconditioner', async () => {
  const { stdout } = await run('solve docs/examples/truss.mtx --solver gmres --set preconditioner=spai'.split(' '));
  expect(stdout).toMatch(/Preconditioner +spai\nIterations +\d+, residual/);
});
