import { initialize, solve, Status } from 'sparsolve';
import { expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows, UNREFINED } from '../support';
import { diffusion } from '../support/grids';
import { describeNative, itConforms } from '../support/native';

describeNative('cholmod', (backend) => {
  itConforms(backend);

  it('gives the determinant of supernodal factors, and refuses an indefinite matrix there too', () => {
    const [solver, ours] = ['cholmod', 'ma57'].map((name) => initialize(name));
    for (const each of [solver, ours]) each.factorize(diffusion([14, 14, 14]));
    expect(solver.inform.native.is_super).toBe(1);
    expect(solver.determinant().logAbs).toBeCloseTo(ours.determinant().logAbs, 8);
    expect(expectRefusal(() => solver.factorize(diffusion([14, 14, 14], 1)), 'not-definite').status).toBe(
      Status.notDefinite,
    );
  });
});

function itRefusesSingularMatrices({ name: solver }) {
  it('refuses a singular matrix, which a list then hands on', () => {
    for (const matrix of [
      { type: 'zero', n: 2 },
      { type: 'dense', n: 2, val: [1, 1, 1, 1] },
    ]) {
      expectRefusal(() => solve(matrix, [0, 0], { solver }), 'singular', 'ma48');
      expect(solve(matrix, [0, 0], { solver: [solver, 'ma48'] }).inform.solver).toBe('ma48');
    }
  });
}

describeNative('umfpack', (backend) => {
  itConforms(backend);
  itRefusesSingularMatrices(backend);
});

describeNative('klu', (backend) => {
  itConforms(backend);
  itRefusesSingularMatrices(backend);

  it('reuses its pivots only while they are stable', () => {
    using solver = initialize('klu', { control: UNREFINED });
    const reused = [4, 3, 1e-14, 2].map((corner) => {
      solver.factorize(
        fromRows([
          [corner, 1],
          [1, corner],
        ]),
      );
      expectClose(solver.solve([corner + 2, 1 + 2 * corner]), [1, 2]);
      return solver.inform.reused;
    });
    expect(reused).toEqual([undefined, 'pivots', undefined, 'pivots']);
    solver.setControl({ klu: { reusePivots: false } });
    solver.factorize([2, 1, 1, 2]);
    expect(solver.inform.reused).toBeUndefined();
  });
});
