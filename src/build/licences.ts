import { readFileSync, writeFileSync } from 'node:fs';

/** One package for each holder of the code that the bundle includes. */
const BUNDLED = ['inversify', 'reflect-metadata'];

/** Their licences ask to travel with the code. */
export function writeBundledLicences(path: string): void {
  writeFileSync(
    path,
    BUNDLED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`).join('\n\n'),
  );
}
