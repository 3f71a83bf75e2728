import { ma27 } from '@sparsolve/ma27';
import { gls } from '@sparsolve/gls';
import { initialize, solve } from 'sparsolve';
import * as core from 'sparsolve/core';
import { expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows, UNREFINED } from '../support';
import { diffusion, drift, saddlePoint, wave } from '../support/grids';
import { describeNative, itConforms } from '../support/native';

const indefinite = { type: 'dense', symmetry: 'symmetric', n: 2, val: [1, 2, 1] };

describeNative('mumps', (backend) => {
  itConforms(backend);

  it('gives more room to a factorization that delays many pivots', () => {
    const matrix = saddlePoint([9, 9, 9], 1e-8);
    using solver = initialize('mumps', { control: { ordering: 'amd', relativePivotTolerance: 0.5 } });
    solver.analyse({ ...matrix, val: undefined });
    let retries = -1;
    solver.setControl({ onProgress: ({ phase, fraction }) => (retries += phase === 'factorize' && fraction === 0) });
    solver.factorize(matrix);
    solver.solve(wave(matrix.n));
    expect(retries).toBeGreaterThan(0);
    expect(solver.inform.negativeEigenvalues).toBe(matrix.n / 2);
  });

  it('finds the rank where a null row stands with an independent column, and recovers', () => {
    using solver = initialize('mumps', { control: UNREFINED });
    solver.factorize(
      fromRows([
        [0, 0],
        [1, 0],
      ]),
    );
    expect(solver.inform.rank).toBe(1);
    expectClose(solver.solve([0, 3]), [3, 0]);
    expectClose(solver.solve([3, 0], { transpose: true }), [0, 3]);
    solver.factorize([0, 2, 1, 0]);
    expectClose(solver.solve([4, 1]), [1, 2]);
  });

  it('orders by the values, but leaves the scaling to the facade', () => {
    const matrix = saddlePoint([12, 12], 1e-4);
    const pivots = [1, 2 ** 40].map((factor) => {
      const scaled = { ...matrix, val: matrix.val.map((value) => factor * value) };
      const { inform } = solve(scaled, wave(matrix.n), { solver: 'mumps', control: { scaling: 'none' } });
      return inform.smallestPivot / factor;
    });
    expect(pivots[1] / pivots[0]).toBeCloseTo(1, 0);
  });

  it('checks definiteness when asked, and refuses the pivot controls that it lacks', () => {
    const run = (matrix, pivotControl) => solve(matrix, wave(matrix.n), { solver: 'mumps', control: { pivotControl } });
    expect(run(diffusion([5, 5]), 'definite').inform.negativeEigenvalues).toBe(0);
    expectRefusal(() => run(indefinite, 'definite'), 'not-definite');
    expectRefusal(() => run(indefinite, 'modify'), 'not-offered', 'ma57');
  });
});

it('an absent mumps still gives inertia, and still takes unsymmetric matrices', () => {
  const registry = core.createRegistry([gls, ma27]);
  const informOf = (matrix) => core.solve(matrix, wave(matrix.n), { solver: 'mumps', registry }).inform;
  const fallbackReason = expect.stringContaining('@sparsolve/mumps');
  expect(informOf(indefinite)).toMatchObject({ solver: 'ma27', negativeEigenvalues: 1, fallbackReason });
  expect(informOf(drift([4, 4]))).toMatchObject({ solver: 'gls', fallbackReason });
  expectRefusal(() => core.initialize('mumps'), 'solver-unavailable');
});
