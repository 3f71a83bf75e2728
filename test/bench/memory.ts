import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { wave } from '../support/grids';
import { MATRICES } from './matrices';
import { built, printTable } from './measure';

const MB = 2 ** 20;
const OUT_OF_CORE = { maxInCoreStore: 64 * MB };
const RUNS = [
  ['grid 50^3', 'auto', {}],
  ['grid 1000^2', 'auto', {}],
  ['grid 80^3', 'auto', {}],
  ['grid 1500^2', 'ma57', {}],
  ['grid 1500^2', 'ma77', OUT_OF_CORE],
  ['grid 110^3', 'auto', OUT_OF_CORE],
];

async function measure([name, solver, control]) {
  const { solve } = await import(built);
  const matrix = MATRICES[name]();
  const { inform } = solve(matrix, wave(matrix.n), { solver, control });
  return {
    matrix: name,
    'back-end': inform.solver,
    'factors, MB': Math.round((8 * inform.entriesInFactors) / MB),
    'peak of the process, MB': Math.round(process.resourceUsage().maxRSS / 1024),
    'all phases, s': inform.time.total,
    'backward error': inform.backwardError.toExponential(0),
  };
}

const self = fileURLToPath(import.meta.url);
if (process.argv[1] === self) console.log(JSON.stringify(await measure(RUNS[process.argv[2]])));

export function run() {
  const rows = RUNS.map((_, index) =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, self, `${index}`])),
  );
  printTable('One solve in a new process; ma77 has a maxInCoreStore of 64 MB', rows);
}
