import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Something that a user can import. */
export interface EntryPoint {
  /** As it is imported: `sparsolve/core`. */
  specifier: string;
  /** Its file's name in `src` and `dist`, without the extension. */
  stem: string;
  /** Its package's folder. */
  folder: string;
}

/** The entry points that the package in this folder exports. */
export function entryPointsOf(folder: string): EntryPoint[] {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return Object.keys(exports)
    .filter((path) => path !== './package.json')
    .map((path) => ({ specifier: name + path.slice(1), stem: basename(exports[path].default, '.js'), folder }));
}
