import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const root = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'sparsolve-install-'));
const MINUTES = 60_000;
// An outer npm's settings would point the inner one at this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(key)),
);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function emptyProject(name, ...packages) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return project;
}

/** Compiles a program strictly against the installed declarations, and gives what it prints. */
function compileAndRun(project, source) {
  writeFileSync(join(project, 'main.ts'), source);
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck', '--lib', 'esnext,dom'];
  run(project, process.execPath, join(root, 'node_modules/typescript/bin/tsc'), ...flags, 'main.ts');
  return run(project, process.execPath, 'main.js').trim();
}

const MATRIX = `{ type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, 3] }`;

function expectWorkingInstall(project) {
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

describe('installed from packed tarballs', () => {
  const packages = readdirSync(join(root, 'solvers'));
  let project;

  beforeAll(() => {
    // The root is built already, and other tests are reading that build.
    const copy = join(scratch, 'root');
    for (const name of ['dist', 'LICENSE']) cpSync(join(root, name), join(copy, name), { recursive: true });
    cpSync(join(root, 'package.json'), join(copy, 'package.json'));
    run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare');
    run(copy, 'npm', 'pack', '--pack-destination', scratch);
    run(root, 'npm', 'pack', '--workspaces', '--pack-destination', scratch);
    project = emptyProject(
      'packed',
      ...readdirSync(scratch)
        .filter((name) => name.endsWith('.tgz'))
        .map((name) => join(scratch, name)),
    );
  }, 10 * MINUTES);

  it('imports with types, and runs the command', () => expectWorkingInstall(project));

  it('runs each back-end package by itself on sparsolve/core, which holds none', () => {
    const source = `
      import { createRegistry, solve, solvers, type Backend } from 'sparsolve/core';
      ${packages.map((name, index) => `import * as package${index} from '@sparsolve/${name}';`).join('\n')}
      const modules: Record<string, Backend>[] = [${packages.map((_, index) => `package${index}`)}];
      const solved = modules.map((backends) => Object.values(backends).map((backend) => {
        const options = { solver: backend.name, registry: createRegistry([backend]), fallback: false };
        return Array.from(solve(${MATRIX}, [4, 7], options).x, (value) => value.toFixed(6)).join();
      }));
      console.log(JSON.stringify({ available: solvers().filter(({ available }) => available), solved }));`;
    const { available, solved } = JSON.parse(compileAndRun(project, source));
    expect(available).toEqual([]);
    expect(solved.map((answers) => [...new Set(answers)])).toEqual(packages.map(() => ['1.000000,2.000000']));
  });
});

/** A copy of the working tree, so that uncommitted changes are tested too. */
function copyOfTree(name) {
  const copy = join(scratch, name);
  for (const file of run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n')) {
    if (!existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    cpSync(join(root, file), join(copy, file));
  }
  return copy;
}

describe.skipIf(!existsSync(join(root, '.git')))('a clone', () => {
  it('builds without optional packages, and skips the adapters with the reason', { timeout: 10 * MINUTES }, () => {
    const clone = copyOfTree('lean');
    run(clone, 'npm', 'ci', '--omit=optional', '--prefer-offline');
    const tests = ['test/adapters/suitesparse.test.ts', 'test/cli/arguments.test.ts', '--reporter=verbose'];
    const report = run(clone, 'env', '-u', 'SPARSOLVE_REQUIRE_NATIVE', 'npx', 'vitest', 'run', ...tests);
    expect(report).toContain('cholmod (the optional package koffi is missing');
  });

  it('installs from its git URL, with types and the command', { timeout: 10 * MINUTES }, () => {
    const repository = copyOfTree('repository');
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '-m',
      'Test',
    );
    expectWorkingInstall(emptyProject('cloned', `git+${pathToFileURL(repository)}`));
  });
});
