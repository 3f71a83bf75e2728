import { ma27 } from '@sparsolve/ma27';
import { potr } from '@sparsolve/lapack';
import { conformanceCases } from 'sparsolve/backend';
import { describe, expect, test } from 'vitest';
import { altered, expectRefusal, reference } from '../support';

describe('a dense LU that takes every matrix', () => {
  for (const { name, run } of conformanceCases(reference)) test(name, run);
});

const runAll = (backend, part = '', options = {}) =>
  conformanceCases(backend, options).forEach(({ name, run }) => name.includes(part) && run());
const solvingWith = (backend, solve) =>
  altered(backend, (sound) => ({ solve: (...parameters) => solve(sound, ...parameters) }));
const reporting = (change) =>
  altered(ma27, (sound) => ({ factorize: (...parameters) => change(sound.factorize(...parameters)) }));
const claiming = (backend, claims) => ({ ...backend, capabilities: { ...backend.capabilities, ...claims } });
const singlePrecision = solvingWith(ma27, (sound, b, x, request) => sound.solve(b.map(Math.fround), x, request));

describe('the suite fails a back-end that', () => {
  let latest;
  test.each([
    ['is slightly wrong, which refinement would hide', singlePrecision, '', /residual/],
    [
      'solves for the first right-hand side only',
      solvingWith(ma27, (sound, b, x, request) => sound.solve(b.fill(0, b.length / request.nrhs), x, request)),
      'many',
      /nrhs = 2/,
    ],
    [
      'ignores the transpose',
      solvingWith(reference, (sound, b, x, { nrhs }) => sound.solve(b, x, { nrhs, transpose: false })),
      'general: solves for many',
      /transposed/,
    ],
    [
      'conjugates with the transpose',
      solvingWith(reference, (sound, b, x, request) => {
        const conjugate = (value, k) => (request.transpose && k % 2 ? -value : value);
        sound.solve(b.map(conjugate), x, request);
        x.set(x.map(conjugate));
      }),
      'complex general: solves for many',
      /transposed/,
    ],
    [
      'leaves the free unknowns of a wide system unwritten',
      solvingWith(reference, (sound, b, x, request) => {
        const whole = x.slice();
        sound.solve(b, whole, request);
        whole.forEach((value, k) => value !== 0 && (x[k] = value));
      }),
      'wide',
      /NaN/,
    ],
    ['miscounts inertia', reporting((facts) => ({ ...facts, negativeEigenvalues: 0 })), '', /negativeEigenvalues/],
    ['reports no rank', reporting((facts) => ({ ...facts, rank: undefined })), '', /rank/],
    [
      "loses the determinant's sign",
      altered(ma27, (sound) => ({ determinant: () => ({ ...sound.determinant(), sign: 1 }) })),
      '',
      /sign/,
    ],
    [
      'takes any pivot that is not zero',
      altered(ma27, (sound, context) => ({
        factorize(matrix, hints) {
          context.control.relativePivotTolerance = 0;
          return sound.factorize(matrix, hints);
        },
      })),
      'tiny',
      /residual|logAbs/,
    ],
    [
      'writes to the matrix',
      altered(ma27, (sound) => ({
        factorize(matrix, hints) {
          const facts = sound.factorize(matrix, hints);
          matrix.val.fill(0);
          return facts;
        },
      })),
      '',
      /changed an array/,
    ],
    [
      'keeps its first factors',
      altered(ma27, (sound) => {
        let facts;
        return { factorize: (matrix, hints) => (facts ??= sound.factorize(matrix, hints)) };
      }),
      'several sets',
      /residual|logAbs/,
    ],
    [
      'shares factors between solvers',
      altered(ma27, (sound) => {
        latest = sound;
        return { solve: (...parameters) => latest.solve(...parameters) };
      }),
      'two solvers',
      /residual|failed/,
    ],
    [
      'ignores the permutation',
      altered(ma27, (sound) => ({ analyse: (pattern) => sound.analyse(pattern, {}) })),
      'pivot order',
      /not given/,
    ],
    [
      'reports progress backwards',
      altered(ma27, (sound, context) => ({
        factorize(matrix, hints) {
          [0.9, 0.1].forEach((fraction) => context.progress(fraction));
          return sound.factorize(matrix, hints);
        },
      })),
      'progress',
      /must rise/,
    ],
    [
      "turns a complex determinant's phase the wrong way",
      altered(reference, (sound) => ({
        determinant: () => ({ ...sound.determinant(), phase: -sound.determinant().phase }),
      })),
      'complex general',
      /phase/,
    ],
    [
      'lists its pivots backwards',
      altered(reference, (sound) => ({
        pivotOrder: () => ({ ...sound.pivotOrder(), columns: sound.pivotOrder().columns.reverse() }),
      })),
      'lists each',
      /without a pivot/,
    ],
    ['claims indefinite matrices falsely', claiming(potr, { matrices: 'symmetric' }), '', /not definite/],
    ['claims to be Cholesky but takes anything', claiming(ma27, { matrices: 'definite' }), 'refuses', /-20/],
    ['is unavailable', { ...ma27, unavailable: () => 'no licence' }, '', /no licence/],
  ])('%s', (_, backend, part, complaint) => expect(() => runAll(backend, part)).toThrow(complaint));
});

test('cases have distinct names, and follow the capabilities', () => {
  const namesOf = (backend) => conformanceCases(backend).map(({ name }) => name);
  expect(new Set(namesOf(reference)).size).toBe(namesOf(reference).length);
  for (const word of [/complex hermitian/, /complex symmetric/, /real general/, /tall and wide/, /rank/, /skew/]) {
    expect(namesOf(reference).join()).toMatch(word);
    expect(namesOf(potr).join()).not.toMatch(word);
  }
});

test('inexact factors pass under a wider tolerance, if refinement mends them', () => {
  expect(() => runAll(singlePrecision, 'solves', { tolerance: 1e-4 })).not.toThrow();
  expect(() => runAll(singlePrecision, 'refinement')).not.toThrow();
});

test('the controls and the seed reach the cases', () => {
  const seen = new Set();
  const spy = altered(ma27, (sound, { control }) => ({
    factorize: (matrix, hints) => (seen.add(`${control.ordering} ${matrix.val[0]}`), sound.factorize(matrix, hints)),
  }));
  for (const seed of [1, 1, 2]) runAll(spy, 'fills in', { seed, control: { ordering: 'band' } });
  expect([...seen]).toEqual([expect.stringMatching(/^band/), expect.stringMatching(/^band/)]);
  expectRefusal(() => conformanceCases(ma27, { sead: 1 }), 'unknown-option', 'seed');
});
