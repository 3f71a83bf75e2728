// The AssemblyScript of all that the source's `compiled({ ... })` calls name.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Kind } from '../../kernels/value-kind';
import { descendants, reachedFrom, resolve, sourceFile, SUPPORTED, usedBy, type Declaration } from './declarations';
import { refusal, requirePortable } from './refusals';
import { signatureOf } from './signatures';
import { translate } from './translate';

const SUPPORT = 'src/kernels/assembly/portable.ts';

export interface PortableModule {
  /** The text of each file, by name. The compiler starts at `entry.ts`. */
  readonly files: Record<string, string>;
  readonly signatures: Record<string, Kind[]>;
}

/** Each declaration is a file of its own, which imports what it names. */
const fileOf = ({ path, name }: Declaration): string => `${path.replace(/\W/g, '-')}-${name}`;

function textOf(declaration: Declaration): string {
  const { node } = declaration;
  requirePortable(node);
  const imports = usedBy(declaration).map((used) => `import { ${used.name} } from './${fileOf(used)}';`);
  const isClass = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
  const own = `${isClass ? '@unmanaged ' : ''}export ${translate(node)}`;
  return [`import { ${SUPPORTED} } from './support';`, ...imports, own].join('\n');
}

function findRoots(folder: string): Declaration[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  return paths
    .filter((path) => path.endsWith('.ts') && readFileSync(path, 'utf8').includes('portable/compiled'))
    .sort()
    .flatMap((path) =>
      descendants(sourceFile(path))
        .filter(ts.isCallExpression)
        .filter((call) => call.expression.getText() === 'compiled')
        .flatMap((call) => (call.arguments[0] as ts.ObjectLiteralExpression).properties)
        .map((property) => resolve(property.getText(), path)!),
    );
}

export function portableModule(folder = 'src'): PortableModule {
  const roots = findRoots(folder);
  const twin = roots.find((root, at) => roots.findIndex(({ name }) => name === root.name) < at);
  if (twin) throw refusal(twin.node, 'another compiled function has this name');
  const exports = roots.map((root) => `export { ${root.name} } from './${fileOf(root)}';`);
  return {
    files: {
      'entry.ts': ["export { begin, reserve } from './support';", ...exports].join('\n'),
      'support.ts': readFileSync(SUPPORT, 'utf8'),
      ...Object.fromEntries(reachedFrom(roots).map((reached) => [`${fileOf(reached)}.ts`, textOf(reached)])),
    },
    signatures: Object.fromEntries(roots.map((root) => [root.name, signatureOf(root)])),
  };
}
