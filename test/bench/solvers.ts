import { wave } from '../support/grids';
import { MATRICES } from './matrices';
import { built, printTable, timeSolver } from './measure';

const NAMES = Object.keys(MATRICES).slice(0, 7);

export async function run() {
  const sparsolve = await import(built);
  const rows = NAMES.map((name) => {
    const matrix = MATRICES[name]();
    const time = (control) => timeSolver(sparsolve, 'auto', control, matrix, wave(matrix.n));
    const [all, one, blas] = [{}, { threads: 1 }, { kernels: 'blas' }].map(time);
    return {
      matrix: name,
      'back-end': all.inform.solver,
      'factor entries, millions': all.inform.entriesInFactors / 1e6,
      'analyse, s': all.analyse,
      'factorize, s': all.factorize,
      'solve, s': all.solve,
      'gain from threads': one.factorize / all.factorize,
      'gain from BLAS': blas.inform.kernels === 'blas' ? all.factorize / blas.factorize : '',
    };
  });
  printTable('auto with default controls; the gains are those of the factorization', rows);
}
