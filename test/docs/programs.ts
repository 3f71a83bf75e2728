// The code blocks of a Markdown page, as programs. A block that imports nothing continues the one above it, and one
// that is fenced as `ts fragment` is left out.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const BLOCK = /^```(ts|js)\n(.*?)^```$/gms;

/** Each program of a page. Its text keeps the page's line numbers. */
export function programsOf(page) {
  const markdown = readFileSync(page, 'utf8');
  const programs = [];
  for (const { 1: language, 2: block, index } of markdown.matchAll(BLOCK)) {
    const line = markdown.slice(0, index).split('\n').length + 1;
    if (/^import /m.test(block) || !programs.length) programs.push({ path: `${page}.${line}.${language}`, text: '' });
    const program = programs.at(-1);
    program.text += '\n'.repeat(line - program.text.split('\n').length) + block;
  }
  return programs;
}

/** The values that a statement shows: the arguments of `console.log`, or a property that stands alone. */
function shownBy({ expression }) {
  if (ts.isPropertyAccessExpression(expression)) return [expression];
  return ts.isCallExpression(expression) && expression.expression.getText() === 'console.log' && expression.arguments;
}

/** Turns each `console.log(a, b); // 1, [2, 3]` into a check that those are the values. */
export function withChecks({ path, text }) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const edits = [];
  (function visit(node) {
    const shown = ts.isExpressionStatement(node) && shownBy(node);
    const claim = shown && /^ \/\/ (.*)/.exec(text.slice(node.end));
    if (!claim) return ts.forEachChild(node, visit);
    const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const check = `checkShown(${line}, [${shown.map((value) => value.getText())}], [${claim[1]}]);`;
    edits.unshift({ start: node.getStart(), end: node.end, check });
  })(source);
  const checked = edits.reduce((all, { start, end, check }) => all.slice(0, start) + check + all.slice(end), text);
  return `${checked}\nrequireChecks(${edits.length});`;
}
