import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wave } from '../support/grids';
import { MATRICES } from './matrices';
import { bestTime, built, printTable } from './measure';

const NAME = 'grid 50^3';
const command = fileURLToPath(new URL('cli.js', built));

async function measure(file) {
  const { readMatrix, solve, writeMatrix } = await import(built);
  await writeMatrix(file, MATRICES[NAME]());
  // The command goes first, before this process has workers or garbage to compete with it.
  const cold = bestTime(() => execFileSync(process.execPath, [command, 'solve', file]));
  const began = performance.now();
  const matrix = await readMatrix(file);
  const reading = (performance.now() - began) / 1000;
  const b = wave(matrix.n);
  const warm = bestTime(() => solve(matrix, b), { rounds: 4 });
  return {
    matrix: NAME,
    'command, s': cold,
    'reading, s': reading,
    'warm, s': warm,
    '(command - reading) / warm': (cold - reading) / warm,
  };
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'sparsolve-cold-'));
  try {
    const row = await measure(join(folder, 'grid.mtx'));
    printTable('The whole process of `sparsolve solve`, beside a warm analysis, factorization and solve', [row]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
