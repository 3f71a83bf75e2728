// npm run bench -- shapes [ORDER [BACK-END [CONTROL]]]: awkward shapes at a tenth of the order, and at the order.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { wave } from '../support/grids';
import { awkwardMatrix, KINDS, SHAPES } from '../support/shapes';
import { built, printTable } from './measure';

const LIMIT_SECONDS = 60;

async function measure({ shape, kind, n, solver, control }) {
  const { multiply, solve } = await import(built);
  const matrix = awkwardMatrix(shape, kind, n, { shuffle: true });
  const b = multiply(matrix, wave(n));
  const [before, start] = [process.memoryUsage.rss(), process.cpuUsage()];
  const { inform } = solve(matrix, b, { solver, control });
  const { user, system } = process.cpuUsage(start);
  return {
    solver: inform.solver,
    seconds: (user + system) / 1e6,
    megabytes: Math.round((1024 * process.resourceUsage().maxRSS - before) / 2 ** 20),
  };
}

const self = fileURLToPath(import.meta.url);
if (process.argv[1] === self) console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));

function measureApart(task) {
  const { status, error, stdout } = spawnSync(process.execPath, [...process.execArgv, self, JSON.stringify(task)], {
    timeout: 1000 * LIMIT_SECONDS,
  });
  return status === 0 ? JSON.parse(stdout) : { solver: '', seconds: error ? 'too slow' : 'failed', megabytes: '' };
}

export function run([order = 1e6, solver = 'auto', control = '{}'] = []) {
  const n = 40 * Math.ceil(order / 40);
  const rows = Object.entries(SHAPES).flatMap(([shape, { dense }]) =>
    // Without dense rows, the unsymmetric kinds are all the same.
    KINDS.filter((kind) => dense || (kind !== 'rows' && kind !== 'columns')).map((kind) => {
      const [small, large] = [n / 10, n].map((n) =>
        measureApart({ shape, kind, n, solver, control: JSON.parse(control) }),
      );
      return {
        shape,
        kind,
        'back-end': large.solver,
        [`s at ${n / 10}`]: small.seconds,
        [`s at ${n}`]: large.seconds,
        [`MB at ${n / 10}`]: small.megabytes,
        [`MB at ${n}`]: large.megabytes,
      };
    }),
  );
  printTable('One solve in a new process, numbered at random: processor time, and the rise to peak memory', rows);
}
