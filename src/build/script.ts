import { build, type BuildOptions } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { trimInversify } from './trim-inversify';

/** A module that exports, as `constant`, the text of a self-contained script. */
export async function bundleScript(entry: string, constant: string, options?: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    ...options,
    write: false,
  });
  return `// Generated from ${entry}.\nexport const ${constant}: string = ${JSON.stringify(outputFiles[0].text)};\n`;
}

/** The worker of the asynchronous calls holds the whole library, so it is written anew with every bundle. */
export async function writeAsyncScript(): Promise<void> {
  const module = await bundleScript('src/async/worker.ts', 'ASYNC_SCRIPT', {
    plugins: [
      trimInversify,
      // The worker makes no asynchronous call itself, so it needs no copy of its own text.
      {
        name: 'without-itself',
        setup: (bundler) => bundler.onResolve({ filter: /generated\/async-worker$/ }, () => ({ external: true })),
      },
    ],
    define: { 'import.meta.url': 'LIBRARY_URL' },
  });
  mkdirSync('src/async/generated', { recursive: true });
  writeFileSync('src/async/generated/async-worker.ts', module);
}
