import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { market, scratchFolder } from '../io/support';

export const COMMAND = 'dist/cli.js';

/** The built command as a process, which is what can read standard input and start children. */
export function sparsolve(args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', ...options });
}

export function scratchFiles() {
  const path = scratchFolder();
  const file = (name, content) => (writeFileSync(path(name), content), path(name));
  return { path, file };
}

/** The Laplacian of a square grid, as Matrix Market. */
export function grid(side) {
  const entries = [];
  for (let k = 1; k <= side * side; k++) {
    entries.push(`${k} ${k} 4`);
    if (k % side) entries.push(`${k + 1} ${k} -1`);
    if (k > side) entries.push(`${k} ${k - side} -1`);
  }
  return market('coordinate real symmetric', `${side * side} ${side * side} ${entries.length}`, entries.join('\n'));
}
