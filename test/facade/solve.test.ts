import { ma27 } from '@sparsolve/ma27';
import { createRegistry, initialize, solve, Status } from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { altered, Equations, expectClose, expectRefusal, reference, sampleOf } from '../support';

const sample = sampleOf({ n: 12, pairs: 2, negative: 3 });
const { b, solution } = new Equations(sample);

function factorized(backend = ma27, control = {}, matrix = sample.matrix) {
  const registry = createRegistry(backend === ma27 ? [] : [backend]);
  const solver = initialize(backend.name, { registry, control });
  solver.factorize(matrix);
  return solver;
}

/** ma27 with every solution off by this fraction, so that a refinement step multiplies the error by it. */
const offBy = (error) =>
  altered(ma27, (sound) => ({
    solve(b, x, request) {
      sound.solve(b, x, request);
      x.set(x.map((value) => value * (1 + error)));
    },
  }));

describe('arguments', () => {
  test('b and x0 are never written, even by a back-end that destroys its copy, and each x is new', () => {
    const destroying = altered(ma27, (sound) => ({
      solve: (b, x, request) => (sound.solve(b, x, request), b.fill(NaN)),
    }));
    const solver = factorized(destroying);
    const [given, x0] = [b.slice(), new Float64Array(12)];
    const x = solver.solve(given, { x0 });
    solver.solve(new Float64Array(12).fill(1));
    expect([given, x0]).toEqual([b, new Float64Array(12)]);
    expectClose(x, solution);
  });

  test('into receives the solution, and must be a Float64Array of its own of the right length', () => {
    const solver = factorized();
    const whole = new Float64Array(24).fill(NaN);
    whole.set(b);
    const [given, into] = [whole.subarray(0, 12), whole.subarray(12)];
    expect(solver.solve(given, { into })).toBe(into);
    expectClose(into, solution);
    expectRefusal(() => solver.solve(given, { into: whole.subarray(11, 23) }), 'bad-option', 'overlaps');
    expectRefusal(() => solver.solve(b, { into: [...into] }), 'bad-option', 'Float64Array');
    expectRefusal(() => solver.solve(b, { into: whole }), 'wrong-length', 'into');
    expectClose(whole, [...b, ...solution]);
  });

  test.each([0, 1, 1e8, 1e100, 1e308])('a guess of size %d leads to the solution, in place too', (size) => {
    const solver = factorized();
    const x0 = new Float64Array(12).fill(size);
    expectClose(solver.solve(b, { x0 }), solution);
    expectClose(solver.solve(b, { x0, into: x0 }), solution);
    expectClose(solver.solve(new Float64Array(12), { x0 }), new Float64Array(12));
  });

  test('a guess that solves the system is kept, with no use of the factors', () => {
    expect(factorized(offBy(NaN)).solve(b, { x0: solution })).toEqual(solution);
  });

  test.each([0, 1, 33, 70])('%d right-hand sides are each refined, zero ones among them', (nrhs) => {
    const many = new Equations(sample, nrhs);
    const zeroed = (array) => array.map((value, k) => (Math.floor(k / 12) % 3 === 1 ? 0 : value));
    expectClose(factorized(offBy(1e-4)).solve(zeroed(many.b), { nrhs }), zeroed(many.solution));
  });

  test('the transpose of a Hermitian matrix is its conjugate, for a symmetric back-end too', () => {
    // Enough of a complex symmetric back-end for [0 -i; i 0], which is its own inverse.
    const pauli = altered(ma27, () => ({ factorize: () => ({}), solve: (b, x) => x.set([b[3], -b[2], -b[1], b[0]]) }), {
      capabilities: { matrices: 'symmetric', fields: ['complex'] },
    });
    const matrix = { type: 'dense', n: 2, field: 'complex', symmetry: 'hermitian', val: [0, 0, 0, 1, 0, 0] };
    for (const backend of [pauli, reference]) {
      const solver = factorized(backend, { maxIterativeRefinements: 0 }, matrix);
      expectClose(solver.solve([1, 2, 3, 4]), [4, -3, -2, 1]);
      expectClose(solver.solve([1, 2, 3, 4], { transpose: true }), [-4, 3, 2, -1]);
    }
  });
});

describe('refinement', () => {
  const informAfter = (error, control) => {
    const solver = factorized(offBy(error), { ordering: 'amd', verify: false, ...control });
    solver.solve(b);
    return solver.inform;
  };

  test('mends inexact factors, and leaves exact ones alone', () => {
    expect(informAfter(0).iterativeRefinements).toBe(0);
    expect(informAfter(1e-4).iterativeRefinements).toBe(3);
    expect(informAfter(1e-4).backwardError).toBeLessThan(1e-15);
  });

  test('stops at its limit, at an acceptable residual, or when it gains little', () => {
    const controls = [
      { maxIterativeRefinements: 1 },
      { acceptableResidualRelative: 1e-6 },
      { acceptableResidualAbsolute: 1e-6 },
    ];
    for (const control of controls) expect(informAfter(1e-4, control).iterativeRefinements).toBe(1);
    expect(informAfter(-0.9).iterativeRefinements).toBe(1);
  });

  test('never keeps a worse solution', () => {
    expect(informAfter(3).backwardError).toBeLessThanOrEqual(
      informAfter(3, { maxIterativeRefinements: 0 }).backwardError,
    );
  });
});

describe('the check', () => {
  test('throws rather than return a bad x, and only warns under verify: false', () => {
    const solver = factorized(offBy(-0.9));
    const error = expectRefusal(() => solver.solve(b), 'inaccurate', 'backward error');
    expect(error.status).toBe(Status.inaccurate);
    expect(error.inform.backwardError).toBeGreaterThan(0.01);
    solver.setControl({ verify: false });
    solver.solve(b);
    expect(solver.inform.warnings).toEqual([expect.stringContaining('does not solve')]);
    solver.setControl({ verify: true, backwardErrorTolerance: 1 });
    solver.solve(b);
    expect(solver.inform.warnings).toEqual([]);
  });

  test('sees a wrong equation however small its row', () => {
    const careless = altered(ma27, (sound) => ({ solve: (b, x, request) => (sound.solve(b, x, request), (x[1] = 0)) }));
    const solver = factorized(careless, {}, { type: 'diagonal', n: 2, val: [1, 1e-30] });
    expectRefusal(() => solver.solve([1, 1e-30]), 'inaccurate');
  });

  test('refuses a solution that overflows', () => {
    expectRefusal(() => solve({ type: 'diagonal', n: 1, val: [1e-300] }, [1e300]), 'overflow');
  });

  test("lets a list move on from a back-end's NaN", () => {
    const registry = createRegistry([offBy(NaN)]);
    expectClose(solve(sample.matrix, b, { solver: ['altered', 'ma27'], registry }).x, solution);
  });

  test('names the inconsistent right-hand side of a singular system, or gives the basic solution', () => {
    const solver = factorized(ma27, {}, { type: 'diagonal', n: 2, val: [2, 0] });
    const error = expectRefusal(() => solver.solve([2, 0, 2, 1], { nrhs: 2 }), 'inconsistent', 'side 2 of 2');
    expect(error.status).toBe(Status.inconsistent);
    expect(solver.determinant()).toEqual({ sign: 0, logAbs: -Infinity });
    solver.setControl({ verify: false });
    expectClose(solver.solve([2, 1]), [1, 0]);
  });
});

describe('the rank', () => {
  const nearlySingular = { type: 'dense', n: 2, val: [1, 1, 1, 1 + 1e-9] };

  test('follows the pivot tolerances', () => {
    const rankUnder = (control) => factorized(ma27, control, nearlySingular).inform.rank;
    expect([{}, { zeroPivotTolerance: 1e-8 }, { absolutePivotTolerance: 1e-8 }].map(rankUnder)).toEqual([2, 1, 1]);
  });

  test('costs a second factorization only when it is in doubt and the threshold was left alone', () => {
    const thresholdsFor = (matrix, control) => {
      const seen = [];
      const spy = altered(ma27, (sound, context) => ({
        factorize: (given, hints) => (seen.push(context.control.relativePivotTolerance), sound.factorize(given, hints)),
      }));
      factorized(spy, control, matrix);
      return seen;
    };
    const doubtful = { ...nearlySingular, val: [1, 1, 1, 1 + 1e-13] };
    expect(thresholdsFor(nearlySingular)).toEqual([0.01]);
    expect(thresholdsFor(doubtful)).toEqual([0.01, 0.5]);
    expect(thresholdsFor(doubtful, { relativePivotTolerance: 0.02 })).toEqual([0.02]);
  });
});

test("a Hermitian matrix's determinant has a sign and no phase, from a general back-end too", () => {
  const hermitian = { type: 'dense', n: 2, field: 'complex', symmetry: 'hermitian', val: [1, 0, 0, 2, 1, 0] };
  expect(factorized(reference, {}, hermitian).determinant()).toEqual({ sign: -1, logAbs: expect.closeTo(Math.log(3)) });
});

describe('one call with a right-hand side that does not fit', () => {
  test.each([
    ['a short b', [1], {}, 'wrong-length'],
    ['a NaN', b.map(() => NaN), {}, 'not-finite'],
    ['too few columns', b, { nrhs: 2 }, 'wrong-length'],
    ['a short b and an order', [1], { permutation: Array.from(b, (_, k) => k) }, 'wrong-length'],
  ])('refuses %s before any work', (_, given, options, code) => {
    const idle = altered(ma27, () => ({ analyse: () => expect.unreachable() }));
    const settings = { solver: idle.name, registry: createRegistry([idle]), ...options };
    const { inform } = expectRefusal(() => solve(sample.matrix, given, settings), code);
    expect(inform).toMatchObject({ status: Status.badInput, solver: idle.name });
  });

  test.each([
    [{ row: [0, 2] }, 'index-out-of-range'],
    [{ val: [1, NaN] }, 'not-finite'],
    [{ col: [0, 0] }, 'not-symmetric'],
  ])('names a fault in the matrix first: %o', (fault, code) => {
    const matrix = { type: 'coordinate', n: 2, row: [0, 1], col: [0, 1], val: [1, 2], ...fault };
    expectRefusal(() => solve(matrix, [1], { solver: 'ma57' }), code);
  });
});
