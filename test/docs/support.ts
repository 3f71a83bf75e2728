import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';

export const root = resolve(import.meta.dirname, '../..');

/** The compiler's complaints about these programs, under the project's own strict settings. */
export function typeErrors(programs, overrides = {}) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  Object.assign(options, { allowJs: true, checkJs: true, moduleDetection: ts.ModuleDetectionKind.Force }, overrides);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => programs.find((program) => program.path === path)?.text ?? ts.sys.readFile(path);
  const paths = programs.map(({ path }) => path);
  const compiled = ts.createProgram(paths, options, host);
  return paths
    .map((path) => compiled.getSourceFile(path))
    .flatMap((file) => [...compiled.getSyntacticDiagnostics(file), ...compiled.getSemanticDiagnostics(file)])
    .map((error) => ts.formatDiagnostic(error, host));
}

/** sparsolve is the build, as a user has it. Other packages, such as inversify, are the installed copies. */
const asInstalled = {
  name: 'as-installed',
  setup({ onResolve }) {
    onResolve({ filter: /^sparsolve(\/|$)/ }, ({ path }) => ({
      path: pathToFileURL(join(root, 'dist', `${path.split('/')[1] ?? 'index'}.js`)).href,
      external: true,
    }));
    onResolve({ filter: /^[a-z][^:]/ }, ({ path }) => ({ path, external: true }));
  },
};

/** Runs a program in its own Node process, in a scratch folder with a copy of the examples, and gives what it prints. */
export async function run({ path, text }, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), 'sparsolve-docs-'));
  try {
    cpSync(join(root, 'docs/examples'), join(cwd, 'docs/examples'), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    const outfile = join(cwd, 'docs/examples/program.mjs');
    await build({
      stdin: { contents: text, sourcefile: path, resolveDir: dirname(path), loader: 'ts' },
      inject: [join(import.meta.dirname, 'checks.js')],
      tsconfig: join(root, 'tsconfig.json'),
      plugins: [asInstalled],
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      logLevel: 'silent',
      outfile,
    });
    const env = { ...process.env, SPARSOLVE_SOLVER: undefined };
    return (await promisify(execFile)(process.execPath, [outfile, ...args], { cwd, env, timeout: 55_000 })).stdout;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
