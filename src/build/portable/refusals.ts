// What AssemblyScript would take in another sense than TypeScript does, or refuse without saying where.
import ts from 'typescript';
import { descendants } from './declarations';

const { SyntaxKind } = ts;

const FORBIDDEN = new Map([
  [SyntaxKind.ArrowFunction, 'closures'],
  [SyntaxKind.FunctionExpression, 'closures'],
  [SyntaxKind.StringLiteral, 'strings'],
  [SyntaxKind.NoSubstitutionTemplateLiteral, 'strings'],
  [SyntaxKind.TemplateExpression, 'strings'],
  [SyntaxKind.ArrayLiteralExpression, 'plain arrays'],
  [SyntaxKind.ForOfStatement, '`for of`'],
  [SyntaxKind.SpreadElement, 'spreads'],
  [SyntaxKind.SpreadAssignment, 'spreads'],
  [SyntaxKind.QuestionDotToken, '`?.`'],
  [SyntaxKind.ThrowStatement, '`throw`'],
  // On integers these would cut or wrap the result.
  [SyntaxKind.SlashEqualsToken, '`/=`'],
  [SyntaxKind.AsteriskEqualsToken, '`*=`'],
  [SyntaxKind.AsteriskAsteriskToken, '`**`'],
  [SyntaxKind.AsteriskAsteriskEqualsToken, '`**=`'],
]);

/** An error that points into the source. */
export function refusal(node: ts.Node, reason: string): Error {
  const file = node.getSourceFile();
  return new Error(`${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}: ${reason}.`);
}

/** What an assignment, an increment or a decrement writes to. */
function targetOf(node: ts.Node): ts.Node | undefined {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return /^(\+\+|--)$/.test(ts.tokenToString(node.operator)!) ? node.operand : undefined;
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : SyntaxKind.Unknown;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment ? node.getChildAt(0) : undefined;
}

/** AssemblyScript evaluates an index twice where an element is both read and written, as in `counts[k++] += 1`. */
function repeatsEffect(node: ts.Node): boolean {
  const target = targetOf(node);
  if (!target || !descendants(target).some(targetOf)) return false;
  return node.getChildAt(1).getText() !== '=' || !ts.isExpressionStatement(node.parent);
}

/** Those are 64-bit integers to AssemblyScript, which then cuts them without a word. */
function isLongLiteral(node: ts.Node): boolean {
  return ts.isNumericLiteral(node) && /^(0x.*|[\d_]+)$/i.test(node.getText()) && Number(node.text) >= 2 ** 31;
}

/** Throws at the first part of a declaration that is not portable. */
export function requirePortable(declaration: ts.Node): void {
  for (const node of descendants(declaration)) {
    if (FORBIDDEN.has(node.kind)) throw refusal(node, `portable code has no ${FORBIDDEN.get(node.kind)}`);
    if (repeatsEffect(node)) throw refusal(node, `take the side effect out of the index in ${node.getText()}`);
    if (isLongLiteral(node)) throw refusal(node, `${node.getText()} is no 32-bit integer, so give it an exponent`);
  }
}
