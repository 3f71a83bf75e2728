// Projects of a user's, in a temporary folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { root } from './bundle';

export const scratch = mkdtempSync(join(tmpdir(), 'sparsolve-install-'));
export const MINUTES = 60_000;
// An outer npm's settings would point the inner one at this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(key)),
);
export function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    // Compilers and linters complain on the standard output.
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Runs one of this repository's tools. */
export const tool = (cwd, name, ...args) => run(cwd, join(root, 'node_modules/.bin', name), ...args);

export function emptyProject(name, ...packages) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return project;
}

/** Compiles a program strictly against the installed declarations, and gives what it prints. */
export function compileAndRun(project, source) {
  writeFileSync(join(project, 'main.ts'), source);
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck', '--lib', 'esnext,dom'];
  tool(project, 'tsc', ...flags, 'main.ts');
  return run(project, process.execPath, 'main.js').trim();
}

export const MATRIX = `{ type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, 3] }`;

export function expectWorkingInstall(project) {
  const source = `
    import { initialize, type Control } from 'sparsolve';
    // @ts-expect-error a misspelt key does not compile
    export const wrong: Control = { orderring: 'amd' };
    using solver = initialize('ma57', { control: { ordering: 'amd' }, fallback: false });
    solver.factorize(${MATRIX});
    const x: Float64Array = solver.solve([4, 7]);
    console.log(solver.inform.kernels, x.join());`;
  expect(compileAndRun(project, source)).toBe('wasm 1,2');
  const report = run(
    project,
    join(project, 'node_modules/.bin/sparsolve'),
    'solve',
    join(root, 'docs/examples/truss.mtx'),
    '--json',
  );
  expect(report).toMatch(/"backwardError"/);
}

afterAll(() => rmSync(scratch, { recursive: true, force: true }));
