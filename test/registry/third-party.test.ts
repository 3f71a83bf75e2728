import { ma27 } from '@sparsolve/ma27';
import { Container } from 'inversify';
import { createRegistry, initialize, solve, solvers, Status } from 'sparsolve';
import { BACKEND, backendModule, defineBackend } from 'sparsolve/backend';
import * as core from 'sparsolve/core';
import { expect, test, vi } from 'vitest';
import { altered, expectRefusal, reference } from '../support';

const identity = { type: 'identity', n: 2 };
const solveWith = (backend, options = {}) =>
  solve(identity, [1, 2], { solver: backend.name, registry: createRegistry([backend]), ...options });

test('a back-end belongs to its own registry alone', () => {
  expect(solveWith(reference).inform.solver).toBe('reference');
  expect(solvers().map(({ name }) => name)).not.toContain('reference');
});

test.each([{ name: 'Upper' }, { name: 'auto' }, { aliases: ['a b'] }, { capabilities: {} }, { create: undefined }])(
  'a definition with %o is refused',
  (change) => void expectRefusal(() => defineBackend({ ...reference, ...change }), 'bad-backend'),
);

test.each([{ name: 'ma57' }, { aliases: ['sils'] }, { name: 'ordering' }, { aliases: ['reference'] }])(
  'a name in use is refused, and nothing of it is registered: %o',
  (change) => {
    const registry = createRegistry();
    expectRefusal(() => registry.register({ ...reference, ...change }), 'name-taken');
    expect(registry.solvers()).toEqual(solvers());
  },
);

test('a known name without a package is free', () => {
  expect(solveWith({ ...reference, name: 'wsmp' }, { fallback: false }).inform.solver).toBe('wsmp');
});

test('availability is asked once, when first needed, and a check that throws is a reason', () => {
  const unavailable = vi.fn(() => {
    throw new Error('no library');
  });
  const registry = createRegistry([{ ...reference, unavailable }]);
  solve(identity, [1, 2], { solver: 'ma27', registry });
  expect(unavailable).not.toHaveBeenCalled();
  registry.solvers();
  expect(registry.solvers().find(({ name }) => name === 'reference').reason).toContain('no library');
  expect(unavailable).toHaveBeenCalledOnce();
});

test('its own options are checked, completed, updated, and ignored by other back-ends', () => {
  const seen = [];
  const options = { depth: { type: 'integer', min: 1, default: 3 }, eager: { type: 'boolean', default: false } };
  const spy = (sound, context) => ({
    factorize: (matrix, hints) => (seen.push(context.options), sound.factorize(matrix, hints)),
  });
  const registry = createRegistry([altered(ma27, spy, { options })]);
  const solver = initialize('altered', { registry, control: { altered: { depth: 5 } } });
  for (const altered of [{}, { eager: true }, undefined]) {
    solver.setControl({ altered });
    solver.factorize(identity);
  }
  expect(seen).toEqual([
    { depth: 5, eager: false },
    { depth: 5, eager: true },
    { depth: 3, eager: false },
  ]);
  expectRefusal(() => solver.setControl({ altered: { depth: 0 } }), 'bad-option', 'control.altered.depth');
  expectRefusal(() => solver.setControl({ altered: { dept: 1 } }), 'unknown-option', "'depth'");
  const control = { altered: { depth: 5 }, wsmp: { anything: 1 } };
  expect(solve(identity, [1, 2], { solver: 'ma27', registry, control }).inform.status).toBe(0);
});

test('its own exception becomes a SolverError with the cause, and its factorizer is released', () => {
  const [cause, terminate] = [new TypeError('slipped'), vi.fn()];
  const fail = () => {
    throw cause;
  };
  for (const phase of ['analyse', 'factorize', 'solve']) {
    const backend = altered(ma27, () => ({ [phase]: fail, terminate }));
    const error = expectRefusal(() => solveWith(backend), 'backend-failed', 'altered failed: slipped');
    expect(error).toMatchObject({ status: Status.backend, cause });
  }
  expect(terminate).toHaveBeenCalledTimes(3);
});

test('what it does not offer is refused or warned of', () => {
  const plain = { ...reference, capabilities: { matrices: 'general' } };
  const solver = initialize('reference', { registry: createRegistry([plain]) });
  solver.analyse(identity, { permutation: [1, 0] });
  solver.factorize(identity);
  expect(solver.inform.warnings).toEqual([expect.stringContaining('permutation')]);
  expect(expectRefusal(() => solver.determinant(), 'not-offered').status).toBe(Status.notOffered);
  expectRefusal(() => solver.factorize({ ...identity, field: 'complex' }), 'field-not-offered');
});

test("back-ends load into an integrator's inversify container", () => {
  const container = new Container();
  container.load(backendModule(ma27, reference));
  expect(container.get(BACKEND, { name: 'sils' })).toBe(ma27);
  const registry = core.createRegistry(container.getAll(BACKEND));
  expect(registry.solvers().flatMap(({ name, available }) => (available ? name : []))).toEqual(['ma27', 'reference']);
});
