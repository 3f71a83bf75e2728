import { initialize, solve, Status } from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal, failureOf, sampleOf } from '../support';

const A = { type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, -3] };
const b = [3, -2];

describe.each(['ma27', 'ma57', 'auto'])('%s', (name) => {
  function factorized(control) {
    const solver = initialize(name, { control });
    solver.factorize(A);
    return solver;
  }

  test('calls out of order are refused, and terminate starts afresh', () => {
    const solver = initialize(name);
    const expectNoFactors = () => {
      for (const call of [() => solver.solve(b), () => solver.determinant()])
        expectRefusal(call, 'call-order', 'factorize');
      expect(solver.inform.status).toBe(Status.callOrder);
    };
    expectNoFactors();
    expectRefusal(() => solver.factorize(A.val), 'call-order', 'analyse');
    for (const drop of [() => solver.analyse(A), () => solver.terminate(), () => solver[Symbol.dispose]()]) {
      solver.factorize(A);
      expectClose(solver.solve(b), [1, 1]);
      expect(solver.inform.status).toBe(0);
      drop();
      expectNoFactors();
    }
  });

  test.each([
    ['values that are not finite', (solver) => solver.factorize([1, NaN, 1]), 'not-finite'],
    ['too few values', (solver) => solver.factorize([1]), 'wrong-length'],
    ['a malformed matrix', (solver) => solver.factorize({ ...A, row: [0, 1, 9] }), 'index-out-of-range'],
    [
      'a new pattern with bad values',
      (solver) => solver.factorize({ type: 'diagonal', n: 1, val: [NaN] }),
      'not-finite',
    ],
    ['a short permutation', (solver) => solver.analyse(A, { permutation: [0] }), 'bad-permutation'],
    ['a repeated position', (solver) => solver.analyse(A, { permutation: [1, 1] }), 'bad-permutation'],
    ['a position out of range', (solver) => solver.analyse(A, { permutation: [1, 2] }), 'bad-permutation'],
    ['a long right-hand side', (solver) => solver.solve([1, 2, 3, 4]), 'wrong-length'],
    ['an infinite right-hand side', (solver) => solver.solve([1, Infinity]), 'not-finite'],
    ['a misspelt option', (solver) => solver.solve(b, { nrsh: 1 }), 'unknown-option'],
    ['a fractional nrhs', (solver) => solver.solve(b, { nrhs: 0.5 }), 'bad-option'],
    ['a misspelt control', (solver) => solver.setControl({ orderng: 'amd' }), 'unknown-option'],
    [
      'a control out of range',
      (solver) => solver.setControl({ signal: AbortSignal.abort(), scaleMaxit: 0 }),
      'bad-option',
    ],
  ])('refusing %s loses nothing', (_, call, code) => {
    const solver = factorized();
    for (let turn = 0; turn < 2; turn++) {
      const error = expectRefusal(() => call(solver), code);
      expect([solver.inform.status, error.inform.status]).toEqual([error.status, error.status]);
    }
    expectClose(solver.solve(b), [1, 1]);
    expect(solver.inform).toMatchObject({ status: 0, negativeEigenvalues: 1 });
  });

  test("the caller's arrays are copied, so changing them matters only at the next factorize", () => {
    const matrix = { ...A, row: Int32Array.from(A.row), col: Int32Array.from(A.col), val: Float64Array.from(A.val) };
    const solver = initialize(name);
    solver.factorize(matrix);
    matrix.val.set([1, 2, 1]);
    matrix.col[1] = 1;
    expectClose(solver.solve(b), [1, 1]);
    solver.factorize(matrix);
    expectClose(solver.solve([1, 3]), [1, 1]);
  });

  test('a known pattern is not analysed again, and a new one drops the permutation with a warning', () => {
    const phases = new Set();
    const solver = initialize(name);
    solver.analyse({ ...A, indexBase: 1, row: [1, 2, 2], col: [1, 1, 2] }, { permutation: [2, 1] });
    solver.analyse(A, { permutation: [1, 0] });
    solver.setControl({ onProgress: ({ phase }) => phases.add(phase) });
    solver.factorize(structuredClone(A));
    expect([[...phases], solver.inform.ordering]).toEqual([['factorize'], 'given']);
    solver.factorize({ type: 'identity', n: 3 });
    expect(solver.inform.warnings).toEqual([expect.stringContaining('permutation')]);
  });

  test('inform describes the latest factors alone', () => {
    const solver = factorized();
    solver.factorize([1, 1, 1]);
    solver.solve([2, 2]);
    expect(solver.inform).toMatchObject({ rank: 1, warnings: [expect.stringContaining('singular')] });
    solver.factorize(A.val);
    expect(solver.inform).toMatchObject({ rank: 2, warnings: [] });
    expect(solver.inform.backwardError).toBeUndefined();
    const { analyse, factorize, solve, total } = solver.inform.time;
    expect(Math.min(analyse, factorize, solve)).toBeGreaterThan(0);
    expect(total).toBeGreaterThan(analyse + factorize + solve);
  });

  test('a system of order 0 has an empty solution and determinant 1', () => {
    const solver = initialize(name);
    solver.factorize({ type: 'coordinate', n: 0, row: [], col: [], val: [] });
    expect(solver.solve([], { nrhs: 3 })).toEqual(new Float64Array(0));
    expect(solver.determinant()).toEqual({ sign: 1, logAbs: 0 });
  });

  test.each(['analyse', 'factorize', 'solve'])('a signal stops %s, and the solver goes on afterwards', (stopped) => {
    const controller = new AbortController();
    const onProgress = ({ phase, fraction }) => phase === stopped && fraction > 0 && controller.abort('enough');
    const solver = initialize(name, { control: { signal: controller.signal, onProgress } });
    const run = () => (solver.factorize(A), solver.solve(b));
    expect(expectRefusal(run, 'aborted', stopped)).toMatchObject({ status: Status.aborted, cause: 'enough' });
    solver.setControl({ signal: undefined });
    expectClose(run(), [1, 1]);
  });

  test('a long factorization reports progress on its way', () => {
    const fractions = [];
    const onProgress = ({ phase, fraction }) => phase === 'factorize' && fractions.push(fraction);
    initialize(name, { control: { onProgress } }).factorize(sampleOf({ n: 900 }).matrix);
    expect(fractions.filter((fraction) => fraction > 0 && fraction < 1).length).toBeGreaterThan(1);
    expect(fractions.at(-1)).toBe(1);
  });

  test('a callback may use another solver, but not its own, and what it throws is kept', () => {
    const solver = factorized({ onProgress: () => expectClose(solve(A, b, { solver: name }).x, [1, 1]) });
    expectClose(solver.solve(b), [1, 1]);
    for (const key of ['onProgress', 'log']) {
      const reentrant = factorized();
      let armed = false;
      reentrant.setControl({ [key]: () => armed && reentrant.terminate() });
      armed = true;
      expect(expectRefusal(() => reentrant.solve(b), 'callback-failed', key).cause.code).toBe('call-order');
      armed = false;
      expectClose(reentrant.solve(b), [1, 1]);
    }
  });

  test('log gets a line for each phase', () => {
    const lines = [];
    solve(A, b, { solver: name, control: { log: (line) => lines.push(line) } });
    expect(lines.join('\n')).toMatch(/analyse[^]*factorize[^]*solve/);
  });
});

test('values that a back-end refuses leave the factors, but a failed factorization leaves none', () => {
  const solver = initialize('potr');
  solver.factorize({ type: 'dense', n: 2, val: [2, 1, 1, 2] });
  expectRefusal(() => solver.factorize([2, 1, 0, 2]), 'not-symmetric');
  expectRefusal(() => solver.factorize({ type: 'dense_by_columns', n: 2, val: [2, 1, 0, 2] }), 'not-symmetric');
  expectClose(solver.solve([3, 3]), [1, 1]);
  expect(failureOf(() => solver.factorize([1, 2, 2, 1])).status).toBe(Status.notDefinite);
  expectRefusal(() => solver.solve([3, 3]), 'call-order');
});

test('a list keeps its factors when every back-end refuses the new values', () => {
  const solver = initialize(['potr', 'ma27']);
  solver.factorize({ type: 'dense', n: 2, val: [1, 2, 2, 1] });
  expectRefusal(() => solver.factorize([2, 1, 0, 2]), 'not-symmetric');
  expectClose(solver.solve([3, 3]), [1, 1]);
  expect(solver.inform.fallbackReason).toContain('not definite');
});
