import { ma27 } from '@sparsolve/ma27';
import { initialize, solve, solvers, Status } from 'sparsolve';
import * as core from 'sparsolve/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { altered, expectClose, expectRefusal, failureOf, reference } from '../support';

const definite = { type: 'dense', symmetry: 'symmetric', n: 2, val: [2, 1, 2] };
const indefinite = { ...definite, val: [1, 2, 1] };
const informOf = (solver, matrix = definite, options = {}) => solve(matrix, [3, 3], { solver, ...options }).inform;

afterEach(() => vi.unstubAllEnvs());

describe('names', () => {
  test('ignore letter case, and an alias gives the method its own name', () => {
    expect(informOf('MA57')).toMatchObject({ solver: 'ma57', fallbackReason: undefined });
    expect(informOf('Sils')).toMatchObject({ solver: 'ma27', requestedSolver: 'sils', fallbackReason: undefined });
  });

  test('that are unknown are an error with the nearest name, even in a list', () => {
    for (const name of ['sytt', ['ma57', 'sytt']])
      expect(expectRefusal(() => initialize(name), 'solver-unknown', "'sytr'").status).toBe(Status.unavailable);
    for (const name of [[], 57, null, ['ma57', 1]]) expectRefusal(() => initialize(name), 'bad-solver-name');
  });

  test("of SLS's table are all known, each available or with a reason", () => {
    const table = 'sils ma27 ma57 ma77 ma86 ma87 ma97 ssids mumps pardiso mkl_pardiso pastix wsmp potr sytr pbtr';
    const known = solvers().flatMap(({ name, aliases }) => [name, ...aliases]);
    expect(known).toEqual(expect.arrayContaining(table.split(' ')));
    expect(new Set(known).size).toBe(known.length);
    for (const { available, reason } of solvers()) expect(available).toBe(!reason);
    for (const solver of table.split(' ')) expectClose(solve(definite, [3, 3], { solver }).x, [1, 1]);
  });
});

describe('an unavailable back-end', () => {
  test('is replaced, with the reason', () => {
    const inform = informOf('wsmp', indefinite);
    expect(inform).toMatchObject({ requestedSolver: 'wsmp', fallbackReason: expect.stringContaining('WSMP') });
    expect(inform.solver).not.toBe('wsmp');
  });

  test('is an error under fallback: false', () => {
    expectRefusal(() => initialize('wsmp', { fallback: false }), 'solver-unavailable', 'WSMP');
  });

  test('gets its preferred substitute, but never one that takes fewer matrices', () => {
    const narrow = { ...ma27, name: 'narrow', aliases: [], capabilities: { matrices: 'definite' } };
    const gone = { ...ma27, name: 'gone', aliases: [], fallbacks: ['narrow', 'reference'], unavailable: () => 'lost' };
    expect(informOf('gone', definite, { registry: core.createRegistry([gone, narrow, ma27, reference]) }).solver).toBe(
      'reference',
    );
    const registry = core.createRegistry([gone, narrow]);
    expectRefusal(() => initialize('gone', { registry }), 'solver-unavailable', 'same matrices');
  });
});

describe('a list', () => {
  test('passes over what is unavailable or fails, and says why', () => {
    const inform = informOf(['wsmp', 'potr', 'ma27'], indefinite);
    expect(inform).toMatchObject({ solver: 'ma27', requestedSolver: 'wsmp,potr,ma27', status: 0 });
    expect(inform.fallbackReason).toMatch(/wsmp is unavailable.*potr failed/);
  });

  test('starts from its head again for new values', () => {
    const solver = initialize(['potr', 'ma27']);
    const used = [definite, indefinite, definite].map(
      ({ val }) => (solver.factorize({ ...definite, val }), solver.inform.solver),
    );
    expect(used).toEqual(['potr', 'ma27', 'potr']);
    expect(solver.inform.fallbackReason).toBeUndefined();
  });

  test('moves on when a solution fails its check', () => {
    const registry = core.createRegistry([altered(ma27, () => ({ solve: (b, x) => x.fill(7) })), ma27]);
    const { x, inform } = solve(definite, [3, 3], { solver: ['altered', 'ma27'], registry });
    expectClose(x, [1, 1]);
    expect(inform).toMatchObject({ solver: 'ma27', fallbackReason: expect.stringContaining('backward error') });
  });

  test('fails if all do, as does a single name', () => {
    for (const name of ['potr', ['potr', 'pbtr']])
      expect(failureOf(() => informOf(name, indefinite)).status).toBe(Status.notDefinite);
  });
});

describe('auto', () => {
  test('chooses once there is a matrix, and says why', () => {
    expect(initialize().inform.solver).toBe('auto');
    expect(informOf(undefined, indefinite)).toMatchObject({
      requestedSolver: 'auto',
      selectionReason: expect.any(String),
    });
  });

  test('moves to a general back-end when new values are no longer symmetric', () => {
    const solver = initialize('auto', { registry: core.createRegistry([ma27, reference]) });
    solver.factorize({ type: 'dense', n: 2, val: [2, 1, 1, 2] });
    expect(solver.inform.solver).toBe('ma27');
    solver.factorize([2, 1, 0, 3]);
    expectClose(solver.solve([3, 3]), [1, 1]);
    expect(solver.inform.solver).toBe('reference');
  });

  test('says so when no back-end takes the matrix', () => {
    const registry = core.createRegistry([ma27]);
    expectRefusal(() => informOf('auto', { type: 'identity', m: 2, n: 3 }, { registry }), 'no-solver', '2 x 3');
  });

  test('follows SPARSOLVE_SOLVER, which a name overrides', () => {
    vi.stubEnv('SPARSOLVE_SOLVER', 'POTR, sytr');
    expect(informOf('auto', indefinite)).toMatchObject({
      solver: 'sytr',
      selectionReason: expect.stringContaining('SPARSOLVE_SOLVER'),
    });
    expect(informOf('ma57').solver).toBe('ma57');
    vi.stubEnv('SPARSOLVE_SOLVER', 'nonesuch');
    expectRefusal(() => initialize(), 'solver-unknown', 'SPARSOLVE_SOLVER');
    vi.stubEnv('SPARSOLVE_SOLVER', '');
    expect(informOf('auto').status).toBe(0);
  });
});

test('sparsolve/core holds only the back-ends that it is given', () => {
  expect(core.solvers().filter(({ available }) => available)).toEqual([]);
  expectRefusal(() => core.initialize('ma27'), 'solver-unavailable', '@sparsolve/ma27');
  expectClose(core.solve(definite, [3, 3], { registry: core.createRegistry([ma27]) }).x, [1, 1]);
});
