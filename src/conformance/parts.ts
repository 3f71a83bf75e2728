// SLS's further features, each judged by the identity that defines it.
import { Status } from '../contract/status';
import { multiply } from '../matrix/multiply';
import { widthOf } from '../matrix/types';
import { dot } from '../matrix/vectors';
import { Equations } from './equations';
import { isSelfAdjoint } from './sample';
import type { Check } from './trial';
import { demand } from './watch';

const offersParts: Check['applies'] = ({ factorParts }) => factorParts;

export const PART_CHECKS: readonly Check[] = [
  {
    name: 'solves with L, D and U in turn',
    applies: offersParts,
    run(trial) {
      const { sample, solver } = trial.factorized({ n: 90 });
      const { b } = new Equations(sample, 2);
      const x = (['L', 'D', 'U'] as const).reduce((vector, part) => solver.partSolve(part, vector, { nrhs: 2 }), b);
      trial.demandClose(x, solver.solve(b, { nrhs: 2 }), 'the three parts and a solve');
    },
  },
  {
    name: 'multiplies by L and its transpose, which the part solves undo',
    applies: offersParts,
    run(trial) {
      const { solver, b } = trial.factorized({ n: 70 });
      trial.demandClose(solver.partSolve('L', solver.multiplyL(b)), b, 'b and the solution for P L b');
      trial.demandClose(
        solver.partSolve('U', solver.multiplyL(b, { transpose: true })),
        b,
        'b and the solution for L^T P^T b',
      );
    },
  },
  {
    name: 'tells its permutation and its inverse D, for a unit L',
    applies: offersParts,
    run(trial) {
      const { sample, solver } = trial.factorized({ n: 40 });
      const { permutation, pivots, inverseDiagonal, inverseOffDiagonal, perturbation } = solver.enquire();
      const width = widthOf(sample.matrix.field);
      demand(
        pivots.every((row, k) => permutation[row] === k) && perturbation.every((change) => change === 0),
        'the permutation or the perturbation is wrong',
      );
      pivots.forEach((row, k) => {
        const unit = new Float64Array(40 * width);
        unit[k * width] = 1;
        const due = [inverseDiagonal, inverseOffDiagonal].flatMap((values) => [
          ...values.subarray(k * width, (k + 1) * width),
        ]);
        const column = solver.partSolve('D', unit).subarray(k * width, (k + 2) * width);
        trial.demandClose(
          column,
          due.slice(0, column.length),
          `column ${k} of the inverse of D and what enquire gives`,
        );
        const ofL = solver.multiplyL(unit);
        demand(
          ofL[row * width] === 1 && pivots.subarray(0, k).every((above) => ofL[above * width] === 0),
          'L is not unit lower triangular',
        );
      });
    },
  },
  {
    name: 'solves for a sparse b as for a full one',
    applies: offersParts,
    run(trial) {
      const { sample, solver } = trial.factorized({ n: 120, reach: 4 });
      const width = widthOf(sample.matrix.field);
      for (const indices of [[7], [3, 90, 3], []]) {
        const values = indices.flatMap((index) => [1 + index, 2].slice(0, width));
        const full = new Float64Array(120 * width);
        values.forEach((value, at) => (full[indices[Math.floor(at / width)] * width + (at % width)] += value));
        const sparse = solver.sparseForwardSolve({ indices, values });
        const x = new Float64Array(full.length);
        sparse.indices.forEach((index, at) =>
          x.set(sparse.values.subarray(at * width, (at + 1) * width), index * width),
        );
        trial.demandClose(x, solver.partSolve('L', full), 'the sparse and the full solution');
      }
    },
  },
  {
    name: 'applies an altered D as it is, until the next factorization',
    applies: offersParts,
    run(trial) {
      const { sample, solver, b } = trial.factorized({ n: 60 });
      const x = solver.solve(b);
      const { inverseDiagonal, inverseOffDiagonal } = solver.enquire();
      const negated = (values: Float64Array): Float64Array => values.map((value) => -2 * value);
      solver.alterD({ inverseDiagonal: negated(inverseDiagonal), inverseOffDiagonal: negated(inverseOffDiagonal) });
      trial.demandClose(solver.solve(b), negated(x), 'the solution after alterD and -2 x');
      const { negativeEigenvalues } = sample;
      demand(
        negativeEigenvalues === undefined || solver.inform.negativeEigenvalues === 60 - negativeEigenvalues,
        'the inertia does not follow D',
      );
      trial.judge(sample);
    },
  },
  {
    name: 'solves with L times the root of a positive D',
    applies: ({ factorParts }, kind) => factorParts && isSelfAdjoint(kind),
    run(trial) {
      trial.solver.setControl({ pivotControl: 'definite' });
      const { solver, b } = trial.factorized({ n: 50, pairs: 0, negative: 0 });
      const half = solver.partSolve('S', b);
      trial.demandClose([dot(half, half)], [dot(b, solver.solve(b))], "the squared norm of the part S and b' x");
    },
  },
  {
    name: 'gives a solution or a null vector against b',
    applies: ({ factorParts, singular }) => factorParts && singular,
    run(trial) {
      const { sample, solver, b } = trial.factorized({ n: 40, nullity: 3, spread: 1 });
      const solved = solver.fredholmAlternative(b);
      demand(
        !solved.alternative && new Equations(sample).errorOf(solved.x) <= trial.tolerance,
        'a consistent system was not solved',
      );
      const outside = b.map((value, at) => value + Math.sin(at * at));
      const { x, alternative } = solver.fredholmAlternative(outside);
      const isBilinear = !isSelfAdjoint(sample.matrix);
      demand(
        alternative &&
          dot(
            x,
            outside.map((value, at) => (isBilinear && at % 2 ? -value : value)),
          ) > 0,
        'the product of the alternative and b is not positive',
      );
      const image = multiply(sample.matrix, x);
      demand(dot(image, image) < 1e-18 * dot(x, x), 'the alternative is not a null vector');
    },
  },
  {
    name: 'refuses the features that it does not offer',
    applies: ({ factorParts, save }) => !factorParts || !save,
    run(trial) {
      const { solver, b } = trial.factorized({ n: 5 });
      if (!trial.capabilities.factorParts) trial.expectFailure(() => solver.partSolve('L', b), Status.notOffered);
      if (!trial.capabilities.save) trial.expectFailure(() => solver.save('never-written'), Status.notOffered);
    },
  },
];
