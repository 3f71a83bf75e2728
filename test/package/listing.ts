import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { entryPointsOf } from '../../src/build/manifest';
import { packageFolders } from './folders';
import { isOurs, resolved, signatureWriter } from './signatures';

export const LISTING = join(import.meta.dirname, 'api.txt');
const HEADING = '# The public API, as `npm run api` records it. Lines are added, and never changed or removed.';
const NAMED =
  ts.SymbolFlags.Interface |
  ts.SymbolFlags.Class |
  ts.SymbolFlags.TypeAlias |
  ts.SymbolFlags.Variable |
  ts.SymbolFlags.Function;
const FLAG_TRAITS = ['type', 'short', 'multiple'];

/** The flags that a subcommand's file hands to `parseArguments`. */
function flagsIn(checker, file) {
  const command = basename(file.fileName.replace(/(\/index)?\.ts$/, ''));
  const lines = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === 'parseArguments') {
      for (const flag of checker.getTypeAtLocation(node.arguments[1]).getProperties()) {
        const head = `sparsolve ${command} --${flag.name}`;
        for (const trait of FLAG_TRAITS.flatMap((name) => checker.getTypeOfSymbol(flag).getProperty(name) ?? []))
          lines.push(`${head} ${trait.name}: ${checker.typeToString(checker.getTypeOfSymbol(trait))}`);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return lines.sort().join('\n');
}

/** Every export of every public entry point, the types that those name, and the command's flags. */
export function listApi(root) {
  const entries = packageFolders(root)
    .flatMap(entryPointsOf)
    .filter(({ specifier }) => specifier !== 'sparsolve/internal')
    .map(({ specifier, folder, stem }) => ({ specifier, path: join(folder, `src/${stem}.ts`) }));
  const commands = readdirSync(join(root, 'src/cli'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => join(root, 'src/cli', name));
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram([...entries.map(({ path }) => path), ...commands], options);
  const checker = program.getTypeChecker();

  // By first declaration, since an interface that packages add to has several symbols.
  const found = new Map();
  const reach = (symbol) => {
    const first = symbol.declarations?.[0];
    if (!(symbol.flags & NAMED) || !first?.name || !isOurs(first)) return undefined;
    if (!found.has(first)) found.set(first, { symbol: checker.getSymbolAtLocation(first.name), exports: [] });
    return found.get(first);
  };
  for (const { specifier, path } of entries) {
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))) {
      const line = `${specifier} exports ${symbol.name}`;
      const entry = reach(resolved(checker, symbol));
      if (!entry) throw new Error(`The listing has no form for this: ${line}.`);
      entry.exports.push(line);
    }
  }

  const linesOf = signatureWriter(checker, reach);
  const blocks = [];
  // The map grows as signatures name further types.
  for (const { symbol, exports } of found.values())
    blocks.push([symbol.name, ...linesOf(symbol), ...exports].join('\n'));
  const declarations = blocks.sort().map((block) => `# ${block}`);
  const flags = commands.map((path) => flagsIn(checker, program.getSourceFile(path))).filter(Boolean);
  return `${[HEADING, ...declarations, '# The command', ...flags].join('\n\n')}\n`;
}

export const recordedApi = () => readFileSync(LISTING, 'utf8');

/** The lines of one listing that another lacks. Entry points may export different things under one name, so repeats count. */
export function linesMissing(listing, other) {
  const facts = (text) => text.split(/\r?\n/).filter((line) => line && !line.startsWith('#'));
  const left = facts(other);
  return facts(listing).filter((line) => {
    const at = left.indexOf(line);
    if (at >= 0) left.splice(at, 1);
    return at < 0;
  });
}
