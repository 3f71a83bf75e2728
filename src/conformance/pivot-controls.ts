// Checks on the pivot controls that keep the order.
import { Status } from '../contract/status';
import { multiply } from '../matrix/multiply';
import { widthOf } from '../matrix/types';
import { isSelfAdjoint } from './sample';
import type { Check } from './trial';
import { demand } from './watch';

const withInertia: Check['applies'] = ({ factorParts }, kind) => factorParts && isSelfAdjoint(kind);

export const PIVOT_CONTROL_CHECKS: readonly Check[] = [
  {
    name: 'modifies an indefinite matrix by the diagonal that it reports, and no definite one',
    applies: withInertia,
    run(trial) {
      trial.solver.setControl({ pivotControl: 'modify' });
      const { sample, solver, b } = trial.factorized({ n: 60, pairs: 5, negative: 10 });
      const { perturbation } = solver.enquire();
      const width = widthOf(sample.matrix.field);
      const x = solver.solve(b);
      demand(
        solver.inform.negativeEigenvalues === 0 &&
          solver.inform.largestModifiedPivot === Math.max(...perturbation) &&
          perturbation.every((change) => change >= 0),
        'the modified matrix is not positive definite, or is misreported',
      );
      trial.demandClose(
        multiply(sample.matrix, x).map((value, at) => value + perturbation[Math.floor(at / width)] * x[at]),
        b,
        '(A + E) x and b',
        1e3 * trial.tolerance,
      );
      trial.judge(trial.sample({ n: 60, pairs: 0, negative: 0, spread: 3 }));
      demand(solver.inform.modifiedPivots === 0, 'a positive definite matrix was modified');
    },
  },
  {
    name: 'keeps the order without pivoting, and stops at a zero pivot',
    applies: withInertia,
    run(trial) {
      trial.solver.setControl({ pivotControl: 'none' });
      trial.judge(trial.sample({ n: 50, pairs: 0, negative: 20, links: 1 }));
      demand(
        trial.solver.inform.pivotSignChanges! > 0 && trial.solver.inform.delayedPivots === 0,
        'changes of sign were not counted',
      );
      trial.expectFailure(
        () => trial.solver.factorize(trial.sample({ n: 2, pairs: 1, negative: 0 }).matrix),
        Status.factorization,
      );
    },
  },
];
