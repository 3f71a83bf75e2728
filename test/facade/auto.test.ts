import { ma57 } from '@sparsolve/ma57';
import { initialize, multiply, solve } from 'sparsolve';
import * as core from 'sparsolve/core';
import { describe, expect, it } from 'vitest';
import { altered, failureOf, sampleOf } from '../support';
import { assembled, diffusion, drift, saddlePoint, wave } from '../support/grids';

const informOf = (matrix, options) =>
  solve(matrix, multiply(matrix, wave(matrix.n * (matrix.field === 'complex' ? 2 : 1))), options).inform;

const full = (n, symmetry, diagonal) =>
  assembled(n, symmetry, (put) => {
    for (let j = 0; j < n; j++)
      for (let i = symmetry === 'general' ? 0 : j; i < n; i++)
        put(i, j, i === j ? diagonal(i) : Math.sin(i * i + 3 * j));
  });

/** Small cycles, each driven by the one before. */
const cascade = (n) =>
  assembled(n, 'general', (put) => {
    for (let i = 0; i < n; i++) {
      put(i, i, 3);
      put(i, i - (i % 5) + ((i + 1) % 5), 1);
      if (i >= 5) put(i, i - 5, 1);
    }
  });

describe('auto chooses', () => {
  it.each([
    ['ma27', 'a tiny symmetric matrix', diffusion([5, 5])],
    ['gls', 'a tiny unsymmetric one', drift([5, 5])],
    ['ma97', 'a sparse symmetric one', diffusion([30, 30], 1)],
    ['ma97', 'symmetric values stored in full', drift([30, 30], 0)],
    ['potr', 'a dense definite one', full(60, 'symmetric', () => 100)],
    ['sytr', 'a dense one with a negative diagonal entry', full(60, 'symmetric', (i) => (i ? 100 : -100))],
    ['sytr', 'a dense one that only looks definite', full(60, 'symmetric', () => 0.1)],
    ['getr', 'a dense unsymmetric one', full(60, 'general', () => 1)],
    ['ma41', 'a mesh', drift([12, 12, 12])],
    ['ma48', 'many small blocks', cascade(6000)],
    ['ma48', 'a symmetric pattern without fill', drift([3000])],
    ['ma48', 'a rectangular one', sampleOf({ m: 300, n: 200, symmetry: 'general' }).matrix],
    ['me47', 'a Hermitian one', sampleOf({ n: 200, field: 'complex', symmetry: 'hermitian' }).matrix],
    ['ma41', 'a complex unsymmetric one', sampleOf({ n: 200, field: 'complex', symmetry: 'general' }).matrix],
  ])('%s for %s', (solver, _, matrix) => {
    expect(informOf(matrix)).toMatchObject({ solver, selectionReason: expect.any(String), status: 0 });
  });

  it("passes ma41's order on to ma48, which searches for none of its own", () => {
    expect(informOf(drift([3000])).ordering).toBe(informOf(drift([3000]), { solver: 'ma41' }).ordering);
  });

  it('pairs pivots only where they could not go alone', () => {
    expect(informOf(saddlePoint([10, 10, 5], 1e-6)).ordering).toBe('indefinite');
    expect(informOf(saddlePoint([10, 10, 5], 1)).ordering).not.toBe('indefinite');
  });
});

describe('auto recovers', () => {
  it('from inaccurate factors by strict pivoting and scaling, without a second analysis', () => {
    const matrix = assembled(400, 'symmetric', (put) => {
      for (let i = 0; i < 400; i++)
        for (let j = Math.max(0, i - 6); j <= i; j++) put(i, j, i === j ? 1e-11 : Math.sin(i * i + j));
    });
    const control = { relativePivotTolerance: 0, maxIterativeRefinements: 0, ordering: 'natural', scaling: 'none' };
    expect(failureOf(() => informOf(matrix, { solver: 'ma57', control })).status).toBe(-11);
    let analyses = 0;
    const counted = altered(ma57, (sound) => ({ analyse: (...given) => (analyses++, sound.analyse(...given)) }));
    const { inform } = core.solve(matrix, wave(400), { registry: core.createRegistry([counted]), control });
    expect(inform).toMatchObject({
      status: 0,
      scaling: 'matching',
      fallbackReason: expect.stringContaining('backward error'),
    });
    expect(analyses).toBe(1);
  });

  it('from too much fill in what looked like a circuit', () => {
    const { n, row, col, val } = drift([12, 12, 12]);
    const railed = (links) =>
      assembled(n, 'general', (put) => {
        row.forEach((i, k) => Math.abs(i - col[k]) <= links && put(i, col[k], val[k]));
        for (let i = 1; i < n; i++) put(i, 0, 0.01);
      });
    expect(informOf(railed(1))).toMatchObject({ solver: 'ma48', fallbackReason: undefined });
    expect(informOf(railed(n))).toMatchObject({ solver: 'ma41', fallbackReason: expect.stringContaining('workLimit') });
  });

  it('when values that were symmetric no longer are', () => {
    using solver = initialize();
    solver.factorize(drift([20, 20], 0));
    expect(solver.inform.solver).toBe('ma97');
    solver.factorize(drift([20, 20]));
    solver.solve(wave(400));
    expect(solver.inform).toMatchObject({ status: 0, solver: expect.stringMatching(/ma41|ma48/) });
  });

  it('but not from a matrix that the caller declared definite', () => {
    expect(failureOf(() => informOf(diffusion([20, 20], 3), { control: { pivotControl: 'definite' } })).status).toBe(
      -20,
    );
  });
});

it('refuses at the analysis a factorization that cannot fit, with its size and a cure', () => {
  // In this order the first variable joins all the others.
  const arrow = assembled(40_000, 'symmetric', (put) => {
    for (let i = 0; i < 40_000; i++) put(i, 0, 1);
  });
  const error = failureOf(() => initialize('ma57', { control: { ordering: 'natural' } }).analyse(arrow));
  expect(error).toMatchObject({
    status: -1,
    code: 'too-large-for-core',
    message: expect.stringMatching(/needs 11\.9 GiB.*ma77/),
  });
});
