// Checks on what a back-end keeps from one call to the next.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import type { Sample } from './sample';
import type { Check } from './trial';
import { demand } from './watch';

/** The sample with row and column k times `factor(k)`, which keeps its pattern, rank and inertia. */
function rescaled(sample: Sample, factor: (k: number) => number): Sample {
  const { matrix } = sample;
  const width = matrix.val.length / matrix.row.length;
  const both = (i: number, j: number): number => factor(i) * factor(j);
  const val = matrix.val.map((value, at) => {
    const k = Math.floor(at / width);
    return value * both(matrix.row[k], matrix.col[k]);
  });
  return {
    ...sample,
    matrix: { ...matrix, val },
    entries: sample.entries.map(({ i, j, re, im }) => ({ i, j, re: re * both(i, j), im: im * both(i, j) })),
    logAbs: sample.rowScale.reduce((sum, _, k) => sum + Math.log(both(k, k)), sample.logAbs),
  };
}

export const LIFE_CYCLE_CHECKS: readonly Check[] = [
  {
    name: 'analyses a pattern without values, then factorizes several sets of them',
    run(trial) {
      const first = trial.sample({ n: 75 });
      trial.solver.analyse({ ...first.matrix, val: undefined });
      for (const sample of [first, rescaled(first, (k) => (k % 3 ? 1.25 : -0.75)), first]) {
        trial.solver.factorize(sample.matrix.val);
        trial.judgeFactors(sample);
      }
    },
  },
  {
    name: 'factorizes again after values that it refused or found singular',
    run(trial) {
      const sample = trial.sample({ n: 48 });
      trial.judge(sample);
      try {
        trial.solver.factorize(rescaled(sample, (k) => (k % 7 ? 1 : 0)).matrix.val);
      } catch (error) {
        const isRefusal = error instanceof SolverError && error.status !== Status.backend;
        if (trial.capabilities.singular || !isRefusal) throw error;
      }
      trial.judge(sample);
    },
  },
  {
    name: 'reports progress in order, lets an abort pass, and factorizes again',
    run(trial) {
      const { solver } = trial;
      const sample = trial.sample({ n: 260, links: 3 });
      const fractions: number[] = [];
      solver.analyse(sample.matrix);
      solver.setControl({ onProgress: ({ fraction }) => fractions.push(fraction) });
      solver.factorize(sample.matrix);
      const ascends = fractions.every((fraction, at) => fraction >= (fractions[at - 1] ?? 0) && fraction <= 1);
      demand(ascends, `progress must rise from 0 to 1, but went ${fractions.join(', ')}`);

      // The first report is the facade's. The second comes from within the back-end, if any does.
      const controller = new AbortController();
      let reports = 0;
      solver.setControl({ signal: controller.signal, onProgress: () => ++reports === 2 && controller.abort() });
      trial.expectFailure(() => solver.factorize(sample.matrix), Status.aborted);
      solver.setControl({ signal: undefined, onProgress: undefined });
      trial.judge(sample);
    },
  },
  {
    name: 'keeps the factors of two solvers apart',
    run(trial) {
      const sample = trial.sample({ n: 35 });
      trial.solver.factorize(sample.matrix);
      trial.beside((other) => {
        other.judge(other.sample({ n: 80 }));
        trial.judgeFactors(sample);
      });
      trial.judgeFactors(sample);
    },
  },
  {
    name: 'gives the same bits once saved and restored, and factorizes again',
    applies: ({ save }) => save,
    run(trial) {
      const { sample, solver, b } = trial.factorized({ n: 150 });
      const x = solver.solve(b);
      trial.restored((copy) => {
        trial.demandClose(copy.solver.solve(b), x, 'the solutions before and after saving', 0);
        copy.judgeFactors(sample);
        copy.solver.factorize(sample.matrix.val);
        copy.judgeFactors(sample);
      });
    },
  },
];
