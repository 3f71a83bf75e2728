import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { engines, version } from '../../package.json';
import { entryPointsOf } from '../../src/build/manifest';
import { packageFolders } from './folders';
import { bundle, entryPoints, root, SMALL_BUNDLE } from './bundle';
import { compileAndRun, emptyProject, expectWorkingInstall, MATRIX, MINUTES, run, scratch, tool } from './projects';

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

  describe.each(packageFolders(root).map((folder) => entryPointsOf(folder)[0].specifier))('%s', (name) => {
    const tarball = () => join(scratch, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);

    it('passes publint, strictly and without a suggestion', () => {
      expect(tool(scratch, 'publint', 'run', tarball(), '--strict')).toContain('All good');
    });

    it('passes arethetypeswrong under every resolution', () => {
      const flags = ['--profile', 'strict', '--no-definitely-typed'];
      expect(tool(scratch, 'attw', tarball(), ...flags)).toContain('No problems found');
    });
  });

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

  it('bundles sparsolve/core with ma57 into less than 100 kB, which solves', () => {
    const { text, gzipped } = bundle(SMALL_BUNDLE.specifiers, project);
    expect(gzipped).toBeLessThan(SMALL_BUNDLE.limit);
    writeFileSync(join(scratch, 'small.mjs'), text);
    const source = `
      import { createRegistry, ma57, solve } from './small.mjs';
      const { x, inform } = solve(${MATRIX}, [4, 7], { registry: createRegistry([ma57]) });
      console.log(inform.kernels, x.join());`;
    expect(run(scratch, process.execPath, '--input-type=module', '-e', source).trim()).toBe('wasm 1,2');
  });

  describe('under require', () => {
    const specifiers = entryPoints.map(({ specifier }) => specifier).filter((name) => name !== 'sparsolve/internal');
    const program = `
      ${specifiers.map((name, index) => `import entry${index} = require('${name}');`).join('\n')}
      import { solve, SolverError, type Control } from 'sparsolve';
      // @ts-expect-error a misspelt option of a back-end does not compile
      export const wrong: Control = { ma48: { switchToDens: 0.3 } };
      const control: Control = { ma48: { switchToDense: 0.3 } };
      const required: Record<string, Record<string, unknown>> = { ${specifiers.map((name, index) => `'${name}': entry${index}`)} };
      const { x, inform } = solve(${MATRIX}, [4, 7], { solver: 'ma57', control });
      export const error: SolverError | undefined = undefined;
      export const report = { required, node: process.version, solved: inform.kernels + ' ' + x.join() };
      declare const process: { version: string };`;
    const strict = ['--strict', '--target', 'es2022', '--lib', 'esnext,dom'];

    it('has types for the oldest resolution', () => {
      writeFileSync(join(project, 'old.ts'), program);
      const flags = ['--module', 'commonjs', '--moduleResolution', 'node10', '--skipLibCheck', '--noEmit'];
      expect(tool(project, 'tsc', ...strict, ...flags, 'old.ts')).toBe('');
    });

    it('gives what import gives, with the same types, on the oldest Node', { timeout: 5 * MINUTES }, () => {
      writeFileSync(join(project, 'required.cts'), program);
      writeFileSync(
        join(project, 'imported.mts'),
        `import type { SolverError } from 'sparsolve';
        import { error, report } from './required.cjs';
        export const same: SolverError | undefined = error;
        const different: string[] = [];
        for (const [name, required] of Object.entries(report.required)) {
          const imported = await import(name);
          if (Object.keys(imported).some((key) => imported[key] !== required[key])) different.push(name);
        }
        console.log(JSON.stringify({ node: report.node, solved: report.solved, different }));`,
      );
      // node16 knows no require of ES modules, and the declarations themselves are checked too.
      tool(project, 'tsc', ...strict, '--module', 'node16', 'imported.mts');
      const oldest = engines.node.replace('>=', '') + '.0';
      const node = join(emptyProject('oldest', `node@${oldest}`), 'node_modules/.bin/node');
      expect(JSON.parse(run(project, node, 'imported.mjs'))).toEqual({
        node: `v${oldest}`,
        solved: 'wasm 1,2',
        different: [],
      });
    });
  });
});
