import { blas } from '@sparsolve/blas';
import { ma97 } from '@sparsolve/ma97';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { initialize, solve } from 'sparsolve';
import * as core from 'sparsolve/core';
import { afterAll, describe, expect, it } from 'vitest';
import { Equations, sampleOf, UNREFINED } from '../support';
import { diffusion, wave } from '../support/grids';
import { runProgram } from '../support/node';

const { reason } = blas.locate();
const scratch = mkdtempSync(join(tmpdir(), 'sparsolve-blas-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// CI installs the library, and must not pass by skipping.
const needsBlas = reason && !process.env.SPARSOLVE_REQUIRE_NATIVE;

describe.skipIf(needsBlas)(`on the system's BLAS${reason ? ` (${reason})` : ''}`, () => {
  const indefinite = { pairs: 150, negative: 200 };
  it.each([
    ['ma57', indefinite],
    ['ma97', indefinite],
    ['ma87', {}],
    ['sytr', indefinite],
    ['ma41', { symmetry: 'general', ...indefinite }],
    ['getr', { symmetry: 'general', m: 700 }],
    ['me47', { field: 'complex', symmetry: 'hermitian', ...indefinite }],
    ['ma41', { field: 'complex', symmetry: 'general' }],
  ])('%s factorizes %o, with the same bits on any number of threads', (solver, recipe) => {
    const sample = sampleOf({ n: 900, links: 4, ...recipe });
    const equations = new Equations(sample);
    const run = (kernels, threads) =>
      solve(sample.matrix, equations.b, { solver, control: { ...UNREFINED, kernels, threads } });
    const [one, three, own] = [run('blas', 1), run('blas', 3), run('wasm', 1)];
    expect(one.inform).toMatchObject({ kernels: 'blas', rank: sample.rank });
    expect(equations.errorOf(one.x)).toBeLessThan(1e-9);
    expect(three.x).toEqual(one.x);
    expect(own.inform.kernels).toBe('wasm');
  });

  it('follows a change of kernels between factorizations', () => {
    const matrix = diffusion([12, 12, 12]);
    using solver = initialize('ma97');
    for (const kernels of ['wasm', 'blas', 'wasm']) {
      solver.setControl({ kernels });
      solver.factorize(matrix);
      solver.solve(wave(matrix.n));
      expect(solver.inform).toMatchObject({ kernels, iterativeRefinements: 0 });
    }
  });

  it('leaves native solvers their whole stack, though it is loaded first', async () => {
    const program = `
      sparsolve.solve(grid(8), ones(grid(8)), { solver: 'ma57', control: { kernels: 'blas' } });
      print((await import('koffi')).default.config().sync_stack_size);`;
    expect(await runProgram(program)).toBe(8 << 20);
  });

  it('serves sparsolve/core once it is registered', () => {
    const matrix = diffusion([10, 10, 10]);
    const run = (plugins) =>
      core.solve(matrix, wave(matrix.n), { registry: core.createRegistry(plugins), control: { kernels: 'blas' } })
        .inform;
    expect(run([ma97, blas]).kernels).toBe('blas');
    expect(run([ma97])).toMatchObject({ kernels: 'wasm', warnings: [expect.stringContaining('@sparsolve/blas')] });
  });
});

describe('without a usable BLAS', () => {
  const ask = `print(sparsolve.solve(grid(8), ones(grid(8)), { solver: 'ma57', control: { kernels: 'blas' } }).inform);`;
  const fellBack = (words) => ({ status: 0, kernels: 'wasm', warnings: [expect.stringContaining(words)] });

  it.skipIf(needsBlas)('falls back from a library that is not there', async () => {
    expect(await runProgram(ask, { env: { SPARSOLVE_BLAS: join(scratch, 'absent.so') } })).toMatchObject(
      fellBack('absent.so did not load'),
    );
  });

  it.skipIf(!process.env.SPARSOLVE_REQUIRE_NATIVE)('falls back from a library that computes wrongly', async () => {
    writeFileSync(join(scratch, 'idle.c'), 'void dgemm_(void) {}\nvoid zgemm_(void) {}\n');
    execFileSync('cc', ['-shared', '-fPIC', '-o', 'idle.so', 'idle.c'], { cwd: scratch });
    expect(await runProgram(ask, { env: { SPARSOLVE_BLAS: join(scratch, 'idle.so') } })).toMatchObject(
      fellBack('self-test'),
    );
  });

  it('falls back where koffi is not installed', async () => {
    cpSync(new URL('../../dist', import.meta.url), join(scratch, 'dist'), { recursive: true });
    writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
    const copy = `await import(${JSON.stringify(join(scratch, 'dist/index.js'))})`;
    expect(await runProgram(ask.replace('sparsolve', `(${copy})`), { env: { NODE_PATH: '' } })).toMatchObject(
      fellBack('koffi'),
    );
  });
});
