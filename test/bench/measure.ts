/** The best time of `run`, in seconds, over at least `rounds` rounds and `seconds` seconds. */
export function bestTime(run, { rounds = 3, seconds = 0.5 } = {}) {
  let best = Infinity;
  for (
    let round = 0, began = performance.now();
    round < rounds || performance.now() - began < 1000 * seconds;
    round++
  ) {
    const start = performance.now();
    run();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** Prints rows of like objects as a Markdown table. */
export function printTable(title, rows) {
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  line(Object.keys(rows[0]));
  line(Object.keys(rows[0]).map(() => '---'));
  for (const row of rows)
    line(
      Object.values(row).map((cell) =>
        typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(3)) : cell,
      ),
    );
}

/** The built package, which is what users run. */
export const built = new URL('../../dist/index.js', import.meta.url).href;

/** The best time of each phase over a few new solvers: `factorize` is a second one, and `whole` the first three together. */
export function timeSolver(sparsolve, name, control, matrix, b) {
  const best = { analyse: Infinity, factorize: Infinity, solve: Infinity, whole: Infinity };
  let inform;
  bestTime(
    () => {
      const solver = sparsolve.initialize(name, { control, fallback: false });
      solver.factorize(matrix);
      solver.solve(b);
      const whole = solver.inform.time.total;
      solver.factorize(matrix);
      solver.solve(b);
      ({ inform } = solver);
      for (const phase in best) best[phase] = Math.min(best[phase], { ...inform.time, whole }[phase]);
      solver.terminate();
    },
    { seconds: 0.3 },
  );
  return { ...best, inform };
}
