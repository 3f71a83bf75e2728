import { execFileSync } from 'node:child_process';
import { bestTime, built, printTable } from './measure';

const example = (solver) => `
  import { solve } from '${built}';
  const A = { type: 'coordinate', symmetry: 'symmetric', n: 5, row: [0, 1, 2, 2, 3, 4, 4], col: [0, 0, 1, 2, 2, 1, 4], val: [2, 3, 4, 1, 5, 6, 1] };
  solve(A, [8, 45, 31, 15, 17], { solver: '${solver}' });`;

const milliseconds = (script) =>
  1000 * bestTime(() => execFileSync(process.execPath, ['--input-type=module', '-e', script]), { rounds: 15 });

export function run() {
  const bare = milliseconds('');
  const rows = ['auto', 'ma57'].map((solver) => ({
    solver,
    'ms added': milliseconds(example(solver)) - bare,
    'bare Node, ms': bare,
  }));
  printTable('Importing the package and solving a 5 x 5 system', rows);
}
