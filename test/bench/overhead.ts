// What the facade adds on a tiny system: new values and a solve, against the same two calls on the bare back-end.
import { built, printTable } from './measure';

const N = 50;
const REPEATS = 500;
const ROUNDS = 100;

function tridiagonal() {
  const entries = Array.from({ length: N }, (_, j) => [
    [j, j, 4 + Math.sin(j)],
    [j + 1, j, -1],
  ])
    .flat()
    .slice(0, -1);
  const [row, col, val] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return {
    type: 'coordinate',
    symmetry: 'symmetric',
    n: N,
    row: new Int32Array(row),
    col: new Int32Array(col),
    val: new Float64Array(val),
  };
}

export async function run() {
  const { initialize } = await import(built);
  const matrix = tridiagonal();
  const [b, into] = [new Float64Array(N).fill(1), new Float64Array(N)];
  /** The best time of each cycle. They take turns, so that a slow spell of the machine falls on both. */
  const microseconds = (...cycles) => {
    const best = cycles.map(() => Infinity);
    for (let round = 0; round < ROUNDS; round++) {
      cycles.forEach((cycle, at) => {
        const start = performance.now();
        for (let k = 0; k < REPEATS; k++) cycle();
        best[at] = Math.min(best[at], (1000 * (performance.now() - start)) / REPEATS);
      });
    }
    return best;
  };
  const rows = ['auto', 'ma27', 'ma57', 'ma97', 'ma48', 'pbtr'].map((name) => {
    using solver = initialize(name);
    solver.factorize(matrix);
    // The bare back-end is the facade's own factorizer, called with what the facade last gave it.
    const { factorizer } = solver.selection.current;
    let given;
    factorizer.factorize = (...args) => (delete factorizer.factorize, factorizer.factorize(...(given = args)));
    solver.factorize(matrix.val);
    const request = { nrhs: 1, transpose: false };
    const [whole, bare] = microseconds(
      () => (solver.factorize(matrix.val), solver.solve(b, { into })),
      () => (factorizer.factorize(...given), factorizer.solve(b, into, request)),
    );
    return { solver: name, 'back-end': solver.inform.solver, µs: whole, 'bare, µs': bare, ratio: whole / bare };
  });
  printTable(`New values and a solve on a ${N} x ${N} tridiagonal system`, rows);
}
