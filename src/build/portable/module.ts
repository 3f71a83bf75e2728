// The AssemblyScript of all that the source's `compiled({ ... })` calls name.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Kind } from '../../kernels/value-kind';
import { descendants, reachedFrom, resolve, sourceFile, SUPPORTED, usedBy, type Declaration } from './declarations';
import { translate } from './translate';

const SUPPORT = 'src/kernels/assembly/portable.ts';

export interface PortableModule {
  /** The text of each file, by name. The compiler starts at `entry.ts`. */
  readonly files: Record<string, string>;
  readonly signatures: Record<string, Kind[]>;
}

function kindOf(type: ts.TypeNode, path: string): Kind {
  if (ts.isUnionTypeNode(type)) return kindOf(type.types[0], path);
  const record = resolve(type.getText(), path);
  if (!record) return type.getText();
  const { heritageClauses, members } = record.node as ts.InterfaceDeclaration;
  const inherited = heritageClauses && kindOf(heritageClauses[0].types[0], record.path);
  const fields = (members as ts.NodeArray<ts.PropertySignature>).map((field) => [
    field.name.getText(),
    kindOf(field.type!, record.path),
  ]);
  return { ...(inherited as object), ...Object.fromEntries(fields) };
}

function signatureOf({ node, path }: Declaration): Kind[] {
  const { type, parameters } = node as ts.FunctionDeclaration;
  return [type, ...parameters.map((parameter) => parameter.type)].map((part) => kindOf(part!, path));
}

/** Each declaration is a file of its own, which imports what it names. */
const fileOf = ({ path, name }: Declaration): string => `${path.replace(/\W/g, '-')}-${name}`;

function textOf(declaration: Declaration): string {
  const { node } = declaration;
  const imports = usedBy(declaration).map((used) => `import { ${used.name} } from './${fileOf(used)}';`);
  const isClass = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
  const own = `${isClass ? '@unmanaged ' : ''}export ${translate(node)}`;
  return [`import { ${SUPPORTED} } from './support';`, ...imports, own].join('\n');
}

function findRoots(): Declaration[] {
  const paths = readdirSync('src', { recursive: true, encoding: 'utf8' }).map((name) => join('src', name));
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

export function portableModule(): PortableModule {
  const roots = findRoots();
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
