// 100 control problems whose initial state goes once round a cycle: each from scratch, and each from the last solution.
import { springs } from '../optimize/control-problem';
import { bestTime, built, printTable } from './measure';

const COUNT = 100;

export async function run() {
  const { createOptimizer } = await import(new URL('optimize.js', built).href);
  const { stateAt, problemFrom } = springs(8, 40);
  const problems = Array.from({ length: COUNT }, (_, k) => problemFrom(stateAt((2 * Math.PI * k) / COUNT)));
  const rows = [
    ['qpa', 'warm'],
    ['qpa', 'cold'],
    ['qpb', 'cold'],
  ].map(([method, start]) => {
    const optimizer = createOptimizer({ method, control: { presolve: false } });
    let iterations, result;
    const solveAll = () => {
      [iterations, result] = [0, undefined];
      for (const problem of problems) {
        result = optimizer.optimize(problem, start === 'warm' ? result : undefined);
        if (result.inform.status !== 0) throw new Error(result.inform.message);
        iterations += result.inform.iterations;
      }
    };
    const seconds = bestTime(solveAll, { rounds: 2 });
    optimizer.terminate();
    return { method, start, 'iterations a problem': iterations / COUNT, 'ms a problem': (1000 * seconds) / COUNT };
  });
  const table = rows.map((row) => ({ ...row, 'time / warm': row['ms a problem'] / rows[0]['ms a problem'] }));
  printTable(`${COUNT} control problems of ${problems[0].n} variables; the warm sequence's first is cold`, table);
}
