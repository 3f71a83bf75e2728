// Rewrites portable TypeScript as the AssemblyScript that means the same.
import ts from 'typescript';

const WORDS: Record<string, string> = {
  int: 'i32',
  undefined: 'null',
  export: '',
  Int32Array: 'Numbers<i32>',
  Float64Array: 'Numbers<f64>',
  Uint16Array: 'Numbers<u16, i32>',
  Uint8Array: 'Numbers<u8, i32>',
  'Math.abs': 'abs',
  'Math.min': 'min',
  'Math.max': 'max',
  'Math.trunc': 'i32',
  'Math.clz32': 'clz<i32>',
  'Math.imul': 'mul<i32>',
  'Number.EPSILON': 'f64.EPSILON',
  'Number.MAX_VALUE': 'f64.MAX_VALUE',
};

/** The node's own text, with its children translated. */
function spliced(node: ts.Node): string {
  const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
  return children.length === 0
    ? node.getText()
    : children.map(translate).join(node.kind === ts.SyntaxKind.SyntaxList ? '\n' : ' ');
}

/** `{ a, b: c }` as declarations from an expression. */
function unpacked({ elements }: ts.ObjectBindingPattern, from: string): string {
  return elements
    .map(({ name, propertyName }) => `${name.getText()} = ${from}.${(propertyName ?? name).getText()}`)
    .join(', ');
}

/** A function's body, which starts by unpacking the parameters that are patterns. */
function body(block: ts.Block, { parameters }: ts.SignatureDeclaration): string {
  const unpacking = parameters.map(({ name, pos }) =>
    ts.isObjectBindingPattern(name) ? `const ${unpacked(name, `$${pos}`)};` : '',
  );
  return `{ ${[...unpacking, ...block.statements.map(translate)].join('\n')} }`;
}

/** A field that starts at zero, which spares AssemblyScript proving that it is set before use. */
function field({ name, type, questionToken }: ts.PropertySignature | ts.PropertyDeclaration): string {
  const held = translate(type!) + (questionToken ? ' | null' : '');
  const isNumber = /^(int|number|boolean)$/.test(type!.getText());
  return `${name.getText()}: ${held} = ${isNumber ? `<${held}>0` : `changetype<${held}>(0)`};`;
}

/** Quotients and products of integers would be cut to 32 bits. A literal factor is taken to be safe, as in `2 * k`. */
function isRealOperation({ left, operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.SlashToken || (kind === ts.SyntaxKind.AsteriskToken && !ts.isNumericLiteral(left));
}

export function translate(node: ts.Node): string {
  if (Object.hasOwn(WORDS, node.getText())) return WORDS[node.getText()];
  if (ts.isTypeReferenceNode(node) && /^(Readonly|Out|Work)</.test(node.getText()))
    return translate(node.typeArguments![0]);
  if (ts.isTypeParameterDeclaration(node)) return node.name.text;
  if (ts.isInterfaceDeclaration(node)) return spliced(node).replace('interface', 'class');
  if (ts.isPropertySignature(node) || (ts.isPropertyDeclaration(node) && !node.initializer)) return field(node);
  if (node.kind === ts.SyntaxKind.ReadonlyKeyword || node.kind === ts.SyntaxKind.PrivateKeyword)
    return ts.isParameter(node.parent) && node.parent.modifiers![0] === node ? 'public' : '';
  if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name))
    return `$${node.pos} = ${translate(node.initializer!)}, ${unpacked(node.name, `$${node.pos}`)}`;
  if (ts.isParameter(node) && ts.isObjectBindingPattern(node.name)) return `$${node.pos}: ${translate(node.type!)}`;
  if (ts.isBlock(node) && ts.isFunctionLike(node.parent)) return body(node, node.parent);
  if (ts.isBinaryExpression(node) && isRealOperation(node))
    return `f64(${translate(node.left)}) ${node.operatorToken.getText()} f64(${translate(node.right)})`;
  // Without the sign, AssemblyScript tries what follows as type arguments.
  if (node.kind === ts.SyntaxKind.LessThanToken && ts.isBinaryExpression(node.parent)) return '< +';
  return spliced(node);
}
