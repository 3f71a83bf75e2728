// The built-in back-ends against the native adapters and mathjs. Only the name changes between the entrants.
import { diffusion, drift, wave } from '../support/grids';
import { MATRICES } from './matrices';
import { bestTime, built, printTable, timeSolver } from './measure';

const DEFINITE = ['ma97', 'ma87', 'cholmod', 'mumps'];
const INDEFINITE = ['ma97', 'mumps'];
const MESH = ['ma41', 'umfpack', 'mumps'];
const RACES = {
  'grid 600^2': DEFINITE,
  'grid 50^3': DEFINITE,
  'shifted grid 44^3': INDEFINITE,
  'saddle point 24^3': INDEFINITE,
  'drift 400^2': MESH,
  'drift 36^3': MESH,
  circuit: ['ma48', 'klu', 'mumps'],
};

/** mathjs would take too long over the others. */
const SMALL = { 'grid 50^2': diffusion([50, 50]), 'drift 50^2': drift([50, 50]) };

export async function run() {
  const sparsolve = await import(built);
  const absent = new Map(sparsolve.solvers().flatMap(({ name, reason }) => (reason ? [[name, reason]] : [])));
  for (const name of new Set(Object.values(RACES).flat()))
    if (absent.has(name)) console.log(`${name} does not race: ${absent.get(name)}`);

  const rows = Object.entries(RACES).flatMap(([title, names]) => {
    const matrix = MATRICES[title]();
    const entrants = ['auto', ...names.filter((name) => !absent.has(name))];
    const times = entrants.map((name) => timeSolver(sparsolve, name, { threads: 1 }, matrix, wave(matrix.n)));
    return times.map(({ whole, factorize, solve, inform }, at) => ({
      matrix: title,
      'back-end': entrants[at],
      'factor entries, millions': inform.entriesInFactors / 1e6,
      'first solution, s': whole,
      'new values, s': factorize + solve,
      "first solution / auto's": whole / times[0].whole,
    }));
  });
  printTable('The race on one thread, with default controls otherwise', rows);

  const math = await import('mathjs');
  const small = Object.entries(SMALL).map(([title, matrix]) => {
    const [b, copy] = [wave(matrix.n), sparsolve.toMathjs(matrix, math)];
    const ours = timeSolver(sparsolve, 'auto', { threads: 1 }, matrix, b).whole;
    const theirs = bestTime(() => math.lusolve(copy, Array.from(b), 1, 0.1));
    return { matrix: title, 'auto, s': ours, 'mathjs, s': theirs, ratio: theirs / ours };
  });
  printTable("A first solution, against mathjs's sparse LU with minimum degree", small);
}
