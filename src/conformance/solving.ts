// Checks on the matrices that a back-end promises to solve.
import { Status } from '../contract/status';
import { widthOf } from '../matrix/types';
import { Equations } from './equations';
import { Random } from './random';
import type { Check } from './trial';
import { demand } from './watch';

/** What refinement must reach on these well-conditioned matrices. */
const REFINED = 1e-13;

export const SOLVING_CHECKS: readonly Check[] = [
  {
    name: 'solves every order from 0 to 9',
    run(trial) {
      for (let n = 0; n < 10; n++) trial.judge(trial.sample({ n }));
    },
  },
  { name: 'solves a matrix with no fill', run: (trial) => trial.judge(trial.sample({ n: 23, links: 0 })) },
  { name: 'solves a narrow band in disguise', run: (trial) => trial.judge(trial.sample({ n: 301, reach: 3 })) },
  { name: 'solves a matrix that fills in', run: (trial) => trial.judge(trial.sample({ n: 203, links: 3 })) },
  { name: 'solves a nearly full matrix', run: (trial) => trial.judge(trial.sample({ n: 67, links: 15 })) },
  {
    name: 'solves with rows and columns of very different sizes',
    applies: ({ iterative }) => !iterative,
    run: (trial) => trial.judge(trial.sample({ n: 50, pairs: 0, spread: 8 })),
  },
  {
    name: 'solves a negative definite matrix',
    applies: ({ matrices }) => matrices !== 'definite',
    run: (trial) => trial.judge(trial.sample({ n: 45, pairs: 0, negative: 45 })),
  },
  {
    name: 'solves a matrix with no diagonal',
    applies: ({ matrices, iterative }) => !iterative && matrices !== 'definite',
    run(trial) {
      for (const pairs of [1, 3, 37]) trial.judge(trial.sample({ n: 2 * pairs, pairs }));
    },
  },
  {
    name: 'passes over tiny pivots',
    applies: ({ matrices, iterative }, { symmetry }) => !iterative && matrices !== 'definite' && symmetry !== 'general',
    run(trial) {
      // A diagonal this small changes no fact about the matrix, but ruins factors that pivot on it.
      const tiny = 2 ** -40;
      const { matrix, entries, ...facts } = trial.sample({ n: 40, pairs: 20 });
      const diagonal = Array.from({ length: matrix.n }, (_, k) => k);
      const val = matrix.val.concat(diagonal.flatMap(() => (matrix.field === 'complex' ? [tiny, 0] : [tiny])));
      const [row, col] = [matrix.row, matrix.col].map((indices) => Array.from(indices).concat(diagonal));
      trial.judge({
        ...facts,
        matrix: { ...matrix, row, col, val },
        entries: entries.concat(diagonal.map((k) => ({ i: k, j: k, re: tiny, im: 0 }))),
      });
    },
  },
  {
    name: 'solves a skew-symmetric matrix',
    applies: ({ matrices, iterative }, { symmetry }) => !iterative && matrices === 'general' && symmetry === 'general',
    run: (trial) => trial.judge(trial.sample({ n: 30, pairs: 15, symmetry: 'skew-symmetric' })),
  },
  {
    name: 'solves for many right-hand sides, with the matrix and its transpose',
    run(trial) {
      const sample = trial.sample({ n: 53 });
      trial.solver.factorize(sample.matrix);
      for (const nrhs of [1, 2, 7, 35, 1])
        for (const transpose of [true, false]) trial.judgeSolve(sample, nrhs, transpose);
    },
  },
  {
    name: 'reaches working precision with refinement',
    applies: ({ iterative }) => !iterative,
    run(trial) {
      const sample = trial.sample({ n: 90 });
      trial.solver.setControl({ maxIterativeRefinements: undefined, verify: true });
      trial.solver.factorize(sample.matrix);
      trial.judgeSolve(sample, 2, false, REFINED);
    },
  },
  {
    name: 'starts from a guess, counts its iterations, and keeps to their limit',
    applies: ({ iterative }) => iterative,
    run(trial) {
      const { solver } = trial;
      const sample = trial.sample({ n: 90 });
      const { b } = new Equations(sample);
      solver.factorize(sample.matrix);
      solver.setControl({ stopRelative: 1e-4 });
      const x0 = solver.solve(b);
      demand(solver.inform.iterations! > 0, 'it counted no iteration');
      solver.setControl({ stopRelative: 0, maxIterations: 1 });
      const before = solver.inform.residualNorm!;
      solver.solve(b, { x0 });
      const { iterations, residualNorm } = solver.inform;
      demand(
        iterations! <= 1 && residualNorm! <= before,
        `${iterations} iterations, of 1 allowed, left ${residualNorm}`,
      );
    },
  },
  {
    name: "follows the caller's pivot order",
    applies: ({ permutation }) => permutation,
    run(trial) {
      const sample = trial.sample({ n: 61 });
      trial.solver.analyse(sample.matrix, { permutation: new Random(1).permutation(61) });
      trial.judge(sample);
      const { ordering } = trial.solver.inform;
      demand(ordering === 'given', `inform.ordering is ${ordering}, not given`);
    },
  },
  {
    name: 'finds the rank of singular matrices, and solves consistent systems',
    applies: ({ singular }) => singular,
    run(trial) {
      for (const recipe of [{ n: 1 }, { n: 5, nullity: 5 }, { n: 12 }, { n: 70, nullity: 9 }]) {
        const sample = trial.sample({ nullity: 1, ...recipe });
        trial.judge(sample);
        trial.judgeSolve(sample, 3, true);
      }
    },
  },
  {
    name: 'lists each row and column once, and leaves the unknowns without a pivot zero',
    applies: ({ pivotOrder }) => pivotOrder,
    run(trial) {
      const { solver, capabilities } = trial;
      const sample = trial.sample({ n: 25, nullity: capabilities.singular ? 4 : 0 });
      trial.judge(sample);
      const { rank, rows, columns } = solver.specialRowsAndColumns();
      const isPermutation = (order: Int32Array): boolean =>
        order.length === 25 && order.toSorted().every((index, k) => index === k);
      demand(isPermutation(rows) && isPermutation(columns), 'the pivot order is not a pair of permutations');
      const [x, width] = [solver.solve(new Equations(sample).b), widthOf(sample.matrix.field)];
      const isBasic = columns.subarray(rank).every((j) => x[width * j] === 0);
      demand(isBasic, 'an unknown without a pivot is not zero');
    },
  },
  {
    name: 'does not pass off an inconsistent system as solved',
    run(trial) {
      const { solver, capabilities } = trial;
      const { matrix } = trial.sample({ n: 9, nullity: 1, links: 0 });
      const { inconsistent, factorization, notDefinite, inaccurate } = Status;
      solver.setControl({ verify: true });
      trial.expectFailure(
        () => {
          solver.factorize(matrix);
          solver.solve(new Float64Array(9 * widthOf(matrix.field)).fill(1));
        },
        ...(capabilities.singular ? [inconsistent] : [inconsistent, factorization, notDefinite, inaccurate]),
        ...(capabilities.iterative ? [Status.iterations] : []),
      );
      trial.judge(trial.sample({ n: 9 }));
    },
  },
  {
    name: 'solves consistent tall and wide systems',
    applies: ({ rectangular }, { symmetry }) => rectangular && symmetry === 'general',
    run(trial) {
      for (const [long, short] of [
        [3, 1],
        [47, 30],
      ]) {
        for (const shape of [
          { m: long, n: short },
          { m: short, n: long },
        ]) {
          for (const nullity of trial.capabilities.singular ? [0, 1] : [0]) {
            const sample = trial.sample({ ...shape, nullity });
            trial.judge(sample);
            trial.judgeSolve(sample, 3, true);
          }
        }
      }
    },
  },
  {
    name: 'refuses a matrix that is not positive definite',
    applies: ({ matrices, iterative }) => !iterative && matrices === 'definite',
    run(trial) {
      for (const recipe of [{ negative: 1 }, { negative: 40 }, { pairs: 1 }])
        trial.expectFailure(
          () => trial.solver.factorize(trial.sample({ n: 40, ...recipe }).matrix),
          Status.notDefinite,
        );
    },
  },
];
