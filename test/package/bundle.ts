import { buildSync } from 'esbuild';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { entryPointsOf } from '../../src/build/manifest';
import { packageFolders } from './folders';

export const root = resolve(import.meta.dirname, '../..');
export const entryPoints = packageFolders(root).flatMap(entryPointsOf);

/** The bytes that all of sparsolve/core with ma57 must stay under, minified and gzipped. */
export const SMALL_BUNDLE = { specifiers: ['sparsolve/core', '@sparsolve/ma57'], limit: 100_000 };

/** Without an install: the root as built, and the other packages, which are built only when packed, from source. */
const alias = Object.fromEntries(
  entryPoints.map(({ specifier, folder, stem }) => [
    specifier,
    join(folder, folder === root ? `dist/${stem}.js` : `src/${stem}.ts`),
  ]),
);

/** A user's esbuild bundle of everything that these modules export; from `project`'s installed packages, if given. */
export function bundle(specifiers, project?) {
  const [{ contents, text }] = buildSync({
    stdin: { contents: specifiers.map((name) => `export * from '${name}';`).join('\n'), resolveDir: project ?? root },
    ...(project ? {} : { alias }),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  }).outputFiles;
  return { text, minified: contents.length, gzipped: gzipSync(contents).length };
}
