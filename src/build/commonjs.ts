import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { entryPointsOf } from './manifest';

/** An ES module may import CommonJS types but not the reverse, so the declarations themselves become CommonJS. */
function asCommonJs(declarations: string): string {
  return declarations
    .replace(/(['"]\.\/[^'"]+)\.js(['"])/g, '$1.cjs$2')
    .replace(
      /^import (\{.*\}) from 'inversify';/gm,
      "import type $1 from 'inversify' with { 'resolution-mode': 'import' };",
    );
}

/** Some packages' option types come from sparsolve/internal, which names Node's modules; a browser's project lacks their types. */
function withNodeOptional(declarations: string): string {
  return declarations.replace(/^import .* from 'node:/gm, '// @ts-ignore\n$&');
}

/** Opens the built package in the current folder to `require`, with one copy of its code and one of its types. */
export function addCommonJs(): void {
  for (const file of readdirSync('dist').filter((name) => name.endsWith('.d.ts'))) {
    const stem = `dist/${file.slice(0, -'.d.ts'.length)}`;
    writeFileSync(`${stem}.d.cts`, withNodeOptional(asCommonJs(readFileSync(`${stem}.d.ts`, 'utf8'))));
    rmSync(`${stem}.d.ts`);
  }
  for (const { stem } of entryPointsOf('.')) {
    writeFileSync(`dist/${stem}.d.ts`, `export * from './${stem}.cjs';\n`);
    writeFileSync(`dist/${stem}.cjs`, `'use strict';\nmodule.exports = require('./${stem}.js');\n`);
  }
}
