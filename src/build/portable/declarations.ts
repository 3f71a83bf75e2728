// Finds the declarations that portable functions reach, by name, without a type checker.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** A function, class, interface, enum or constant at the top of a file. */
export interface Declaration {
  readonly name: string;
  readonly path: string;
  readonly node: ts.Statement;
}

/** Names that kernels/assembly/portable.ts defines anew. */
export const SUPPORTED = [
  'Listener',
  'Numbers',
  'addSizes',
  'exponentOf',
  'larger',
  'twoToThe',
  'releaseScratch',
  'scratchIntegers',
  'scratchMark',
  'scratchRealRoom',
  'scratchReals',
  'scratchRoom',
];
const BUILT_IN = [...SUPPORTED, 'int', 'Out', 'Work'];

const parsed = new Map<string, ts.SourceFile>();

export function sourceFile(path: string): ts.SourceFile {
  if (!parsed.has(path))
    parsed.set(path, ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  return parsed.get(path)!;
}

/** A node and all below it. */
export function descendants(node: ts.Node, into: ts.Node[] = []): ts.Node[] {
  into.push(node);
  node.forEachChild((child) => void descendants(child, into));
  return into;
}

function nameOf(node: ts.Statement): string | undefined {
  return ts
    .getNameOfDeclaration(ts.isVariableStatement(node) ? node.declarationList.declarations[0] : (node as never))
    ?.getText();
}

/** What a name means at the top of a file, if the project declares it. */
export function resolve(name: string, path: string): Declaration | undefined {
  if (BUILT_IN.includes(name)) return undefined;
  for (const node of sourceFile(path).statements) {
    if (!ts.isImportDeclaration(node)) {
      if (nameOf(node) === name) return { name, path, node };
    } else if (descendants(node).some((part) => ts.isImportSpecifier(part) && part.name.text === name)) {
      const from = join(dirname(path), `${(node.moduleSpecifier as ts.StringLiteral).text}.ts`);
      return existsSync(from) ? resolve(name, from) : undefined;
    }
  }
  return undefined;
}

/** Whether an identifier refers to something, and is not itself the name of a member or a declaration. */
function isReference(node: ts.Node): node is ts.Identifier {
  const { name, propertyName } = node.parent as ts.BindingElement;
  return (
    ts.isIdentifier(node) && (ts.isShorthandPropertyAssignment(node.parent) || (name !== node && propertyName !== node))
  );
}

/** The other declarations that one names. */
export function usedBy({ node, path }: Declaration): Declaration[] {
  const nodes = descendants(node);
  const locals = nodes.filter(
    (part) => ts.isParameter(part) || ts.isVariableDeclaration(part) || ts.isBindingElement(part),
  );
  const names = new Set(nodes.filter(isReference).map(({ text }) => text));
  for (const { name } of locals) names.delete(name.getText());
  return [...names].flatMap((name) => resolve(name, path) ?? []).filter((used) => used.node !== node);
}

/** These declarations and all that they reach. */
export function reachedFrom(roots: readonly Declaration[]): Declaration[] {
  const reached = new Map(roots.map((root) => [root.node, root]));
  for (const declaration of reached.values()) for (const used of usedBy(declaration)) reached.set(used.node, used);
  return [...reached.values()];
}
