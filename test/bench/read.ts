import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diffusion } from '../support/grids';
import { built, printTable } from './measure';

/** The seconds that a new process spends in its first `readMatrix`. */
function coldRead(path) {
  const script = `
    import { readMatrix } from '${built}';
    const start = performance.now();
    await readMatrix(${JSON.stringify(path)});
    console.log((performance.now() - start) / 1000);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

export async function run() {
  const { writeMatrix } = await import(built);
  const grid = diffusion([50, 50, 50]);
  const values = {
    'short integers': (_, k) => (grid.row[k] === grid.col[k] ? 6 : -1),
    '17 digits': (_, k) => Math.sin(k),
    '17 digits and an exponent': (_, k) => 1e-9 * Math.sin(k),
  };
  const folder = mkdtempSync(join(tmpdir(), 'sparsolve-read-'));
  try {
    const rows = [];
    for (const [name, value] of Object.entries(values)) {
      const path = join(folder, 'matrix.mtx');
      await writeMatrix(path, { ...grid, val: Float64Array.from(grid.val, value) });
      const megabytes = statSync(path).size / 1e6;
      const seconds = Math.min(...Array.from({ length: 5 }, () => coldRead(path)));
      rows.push({ values: name, MB: megabytes, ms: 1000 * seconds, 'MB/s': megabytes / seconds });
    }
    printTable('Reading a Matrix Market file in a new process, best of 5', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
