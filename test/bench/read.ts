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
  const laplacian = (k) => (grid.row[k] === grid.col[k] ? 6 : -1);
  const filled = (width, value) => ({
    field: width === 2 ? 'complex' : 'real',
    val: Float64Array.from({ length: width * grid.row.length }, (_, k) => value(k)),
  });
  const files = {
    'short integers': filled(1, laplacian),
    '17 digits': filled(1, Math.sin),
    '17 digits and an exponent': filled(1, (k) => 1e-9 * Math.sin(k)),
    'none: a pattern': { val: undefined },
    'complex, short integers': filled(2, (k) => laplacian(k >> 1)),
    'complex, 17 digits': filled(2, Math.sin),
  };
  const folder = mkdtempSync(join(tmpdir(), 'sparsolve-read-'));
  try {
    const rows = [];
    for (const [name, values] of Object.entries(files)) {
      const path = join(folder, 'matrix.mtx');
      await writeMatrix(path, { ...grid, ...values });
      const megabytes = statSync(path).size / 1e6;
      const seconds = Math.min(...Array.from({ length: 5 }, () => coldRead(path)));
      rows.push({ values: name, MB: megabytes, ms: 1000 * seconds, 'MB/s': megabytes / seconds });
    }
    printTable('Reading a Matrix Market file in a new process, best of 5', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
