// A declaration as lines that each state one fact, so that an addition never rewrites a line.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });
const WHOLE = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

export const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
export const resolved = (checker, symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const hasModifier = (node, flags) => (ts.getCombinedModifierFlags(node) & flags) !== 0;
const isMapped = (type) => (type.objectFlags & ts.ObjectFlags.Mapped) !== 0;
const isPublic = (node) =>
  isOurs(node) &&
  !hasModifier(node, ts.ModifierFlags.Private) &&
  !(node.name && ts.isPrivateIdentifier(node.name)) &&
  !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');

/** Gives a function from a symbol to its lines. `reach` hears of each symbol that a line names. */
export function signatureWriter(checker, reach) {
  function visit(node) {
    const name = node.typeName ?? node.exprName;
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol) reach(resolved(checker, symbol));
    ts.forEachChild(node, visit);
  }

  // As written, where it is: the checker orders a union by which of its members it met first.
  function text(node) {
    visit(node);
    return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');
  }

  function alternatives(type) {
    return (type.isUnion() ? type.types : [type])
      .map((member) => {
        const symbol = member.aliasSymbol ?? member.symbol;
        if (symbol) reach(symbol);
        return checker.typeToString(member, undefined, WHOLE);
      })
      .sort();
  }

  const typeOf = (node) => (node.type ? text(node.type) : alternatives(checker.getTypeAtLocation(node)).join(' | '));
  const generics = ({ typeParameters }) => (typeParameters ? `<${typeParameters.map(text).join(', ')}>` : '');

  function call(node) {
    const parameters = node.parameters.map((parameter, at) => {
      const name = ts.isIdentifier(parameter.name) ? parameter.name.text : `argument${at}`;
      const optional = parameter.questionToken || parameter.initializer ? '?' : '';
      return `${parameter.dotDotDotToken ? '...' : ''}${name}${optional}: ${typeOf(parameter)}`;
    });
    return `${generics(node)}(${parameters.join(', ')})${node.type ? `: ${text(node.type)}` : ''}`;
  }

  function members(owner, type, apart = []) {
    const own = checker.getPropertiesOfType(type).filter((member) => !apart.includes(member));
    const properties = own.flatMap((member) =>
      (member.declarations ?? []).filter(isPublic).map((node) => {
        const name = `${owner}.${checker.symbolToString(member)}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}`;
        if (ts.isFunctionLike(node) && !ts.isAccessor(node)) return name + call(node);
        return `${name}: ${typeOf(node)}${hasModifier(node, ts.ModifierFlags.Readonly) ? ' (readonly)' : ''}`;
      }),
    );
    const others = [...type.getCallSignatures(), ...type.getConstructSignatures(), ...checker.getIndexInfosOfType(type)]
      .map(({ declaration }) => declaration)
      .filter((node) => node && isPublic(node))
      .map((node) => (ts.isConstructorDeclaration(node) ? owner + call(node) : `${owner} has ${text(node)}`));
    return [...others, ...properties.sort()];
  }

  function linesOf(symbol, node) {
    const { name } = symbol;
    const declared = () => checker.getDeclaredTypeOfSymbol(symbol);
    if (ts.isFunctionDeclaration(node)) return [`function ${name}${call(node)}`];
    if (ts.isVariableDeclaration(node)) {
      if (node.type) return [`const ${name}: ${text(node.type)}`];
      const type = checker.getTypeOfSymbol(symbol);
      return type.symbol?.flags & ts.SymbolFlags.ObjectLiteral
        ? members(name, type)
        : [`const ${name}: ${typeOf(node)}`];
    }
    if (ts.isTypeAliasDeclaration(node)) {
      const head = `type ${name}${generics(node)}`;
      return declared().isUnion()
        ? alternatives(declared()).map((member) => `${head} may be ${member}`)
        : [`${head} = ${text(node.type)}`];
    }
    const isClass = ts.isClassDeclaration(node);
    if (!isClass && !ts.isInterfaceDeclaration(node)) throw new Error(`The listing has no form for ${name}.`);
    // Members that come from bases of ours are listed as its own, so they may move between bases.
    const bases = checker
      .getBaseTypes(declared())
      .filter((base) => isMapped(base) || !base.symbol?.declarations?.some(isOurs));
    // A mapped type's members point to the declarations that it maps, whose types are not theirs.
    const mapped = bases.filter((base) => isMapped(base) && isOurs(base.symbol.declarations[0]));
    for (const { aliasSymbol } of mapped) reach(aliasSymbol);
    return [
      `${isClass ? 'class' : 'interface'} ${name}${generics(node)}`,
      ...bases.map((base) => `${name} extends ${checker.typeToString(base, undefined, WHOLE)}`),
      ...(isClass ? members(`${name}.constructor`, checker.getTypeOfSymbol(symbol)) : []),
      ...members(
        name,
        declared(),
        mapped.flatMap((base) => base.getProperties()),
      ),
    ];
  }

  return (symbol) => [...new Set(symbol.declarations.flatMap((node) => linesOf(symbol, node)))];
}
