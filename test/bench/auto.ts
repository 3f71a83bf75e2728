import { assembled, diffusion, drift, wave } from '../support/grids';
import { MATRICES } from './matrices';
import { built, printTable, timeSolver } from './measure';

/** A symmetric or general matrix of order 600 with this share of its entries, at random. */
const scattered = (symmetry, density) =>
  assembled(600, symmetry, (put) => {
    for (let j = 0; j < 600; j++) {
      for (let i = symmetry === 'general' ? 0 : j; i < 600; i++) {
        if (i === j || Math.abs((1e4 * Math.sin(600 * i + j)) % 1) < density)
          put(i, j, i === j ? 600 : Math.cos(i * j + i));
      }
    }
  });

/** Matrices on each side of auto's thresholds, and the two back-ends that meet there. */
const CONTESTS = [
  ...[4, 6, 10, 20].map((side) => [`grid ${side}^2`, () => diffusion([side, side]), 'ma27', 'ma97']),
  ...[4, 6, 10].map((side) => [`drift ${side}^2`, () => drift([side, side]), 'gls', 'ma41']),
  ...[0.01, 0.1, 0.3, 0.6].map((density) => [
    `symmetric, ${density} full`,
    () => scattered('symmetric', density),
    'ma97',
    'potr',
  ]),
  ...[0.01, 0.1, 0.3, 0.6].map((density) => [
    `general, ${density} full`,
    () => scattered('general', density),
    'ma41',
    'getr',
  ]),
  ['drift 20000', () => drift([20_000]), 'ma48', 'ma41'],
  ['drift 16^3', () => drift([16, 16, 16]), 'ma48', 'ma41'],
  ['circuit', MATRICES.circuit, 'ma48', 'ma41'],
];

export async function run() {
  const sparsolve = await import(built);
  const rows = CONTESTS.map(([name, build, ...rivals]) => {
    const matrix = build();
    const [first, second, chosen] = [...rivals, 'auto'].map((solver) =>
      timeSolver(sparsolve, solver, {}, matrix, wave(matrix.n)),
    );
    return {
      matrix: name,
      rivals: rivals.join(' / '),
      'ratio of all three phases': first.whole / second.whole,
      'ratio of factorizing again and solving': (first.factorize + first.solve) / (second.factorize + second.solve),
      'auto chose': chosen.inform.solver,
    };
  });
  printTable("Rivals at auto's thresholds", rows);
}
