import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { multiply } from '../../src/index';
import { parseProblem, readProblem } from '../../src/optimize';
import { scratchFolder } from '../io/support';

const BAKERY = readFileSync('docs/examples/bakery.mps', 'utf8');
const lines = (text) => text.replaceAll('|', '\n');
/** Two rows and two columns on lines 1 to 8, then the given sections. */
const small = (rest) => lines(`NAME|ROWS| N cost| G a| L b|COLUMNS| x cost 1 a 2| y a 3 b 4|${rest}|ENDATA`);
const card = (type, name, row = '', value = '', row2 = '', value2 = '') =>
  ` ${type.padEnd(3)}${name.padEnd(10)}${row.padEnd(10)}${value.padStart(12)}   ${row2.padEnd(10)}${value2.padStart(12)}`;
const columnsOf = (M) => [0, 1].map((j) => [...multiply(M, [1 - j, j])]);
const fault = (code, message) =>
  expect.objectContaining({ status: -21, code, message: expect.stringMatching(message) });

test('the example is read with its names, and its objective keeps its signs', () => {
  const problem = parseProblem(BAKERY);
  expect(problem).toMatchObject({
    name: 'BAKERY',
    sense: 'maximize',
    m: 3,
    n: 3,
    f: 0,
    variableNames: ['bread', 'rolls', 'pastry'],
    constraintNames: ['flour', 'butter', 'oven'],
    g: Float64Array.of(30, 24, 45),
    cu: Float64Array.of(120, 20, 26),
    xl: Float64Array.of(10, 0, 0),
    xu: Float64Array.of(Infinity, 16, Infinity),
  });
  expect([...multiply(problem.A, [100, 10, 1])]).toEqual([532, 7, 106]);
  expect(problem.H).toBeUndefined();
});

test.each(
  Object.entries({
    CRLF: BAKERY.replaceAll('\n', '\r\n'),
    'a byte-order mark': `\ufeff${BAKERY}`,
    'UTF-16': Buffer.from(`\ufeff${BAKERY}`, 'utf16le'),
    gzip: gzipSync(BAKERY),
    tabs: BAKERY.replace(/ +/g, '\t'),
    'no indentation': BAKERY.replace(/^ +/gm, ''),
    'indented headings': BAKERY.replace(/^(?=\w)/gm, '  '),
    'keywords in lower case': BAKERY.replace(/\b(?!BAKERY)[A-Z]+\b/g, (word) => word.toLowerCase()),
    'OBJSENSE on one line': BAKERY.replace('OBJSENSE\n    MAX', 'OBJSENSE MAXIMIZE'),
    'D exponents': BAKERY.replace('120.0', '1.2D+2'),
    'no names of sets': BAKERY.replace(/stock|orders/g, ''),
    'a set called RHS in the first column': BAKERY.replace(/ +stock/g, 'RHS'),
    comments: BAKERY.replace(/(\.\d|flour)$/gm, '$1 $ a note').replace('RHS', '*RANGES\n  * so\n# too\n\nRHS'),
    'card numbers': BAKERY.replace(/^.+$/gm, (line) => `${line.padEnd(72)}00000010`),
    'notes after the end': `${BAKERY}Written on Monday`,
  }),
)('%s makes no difference', (_, content) => expect(parseProblem(content)).toEqual(parseProblem(BAKERY)));

describe('the fixed format', () => {
  const head = ['NAME', 'ROWS', card('N', 'cost'), card('L', '1'), card('G', '2'), 'COLUMNS'];
  const fixed = (...cards) => [...head, ...cards, 'ENDATA'].join('\n');
  const spaced = fixed(card('', 'x 1', '1', '5'), card('', '', '2', '6'), 'BOUNDS', card('UP', '', 'x 1', '7'));

  test('takes names with spaces or of digits, and blank ones', () => {
    const { variableNames, A, xu } = parseProblem(spaced);
    expect([variableNames, [...A.val], [...xu]]).toEqual([['x 1'], [5, 6], [7]]);
  });

  test('is found late in a long file', async () => {
    const path = folder('late.mps.gz');
    const many = Array.from({ length: 6000 }, (_, j) => card('', `x${j}`, '1', '1'));
    writeFileSync(path, gzipSync(fixed(...many, card('', 'the end', '2', '1'))));
    expect((await readProblem(path)).variableNames.slice(5999)).toEqual(['x5999', 'the end']);
  });

  test('can be forced or barred', () => {
    expect(() => parseProblem(spaced, { format: 'free' })).toThrow(/Line 7/);
    expect(() => parseProblem(small(''), { format: 'fixed' })).toThrow(/Line 3: Column 4 must be a space/);
  });

  test('gives the fault of the format that came further', () => {
    expect(() => parseProblem(spaced.replace('UP', 'XX'))).toThrow(/Line 10: A bound's type/);
  });
});

const folder = scratchFolder();

test.each([
  ['G', -2, 5, 7],
  ['L', 2, 3, 5],
  ['E', 2, 5, 7],
  ['E', -2, 3, 5],
  ['G', 1e30, 5, Infinity],
])('a %s row with the range %d', (type, range, ...limits) => {
  const { cl, cu } = parseProblem(small(`RHS| r a 5|RANGES| r a ${range}`).replace('G a', `${type} a`));
  expect([cl[0], cu[0]]).toEqual(limits);
});

test.each([
  ['LO s x -1', -1, Infinity],
  ['UP s x 0', 0, 0],
  ['UP s x -1', -Infinity, -1],
  ['UP s x -1| LO s x -3', -3, -1],
  ['LO s x 0| UP s x -1', 0, -1],
  ['FX x 2', 2, 2],
  ['FR x', -Infinity, Infinity],
  ['FR x 0', -Infinity, Infinity],
  ['FR y x', -Infinity, Infinity],
  ['UP s x 4| MI s x', -Infinity, 4],
  ['UP s x 4| PL s x', 0, Infinity],
  ['LO s x -Inf| UP s x 1e30', -Infinity, Infinity],
  ['BV s x', 0, 1],
  ['LI s x 2| UI s x 3', 2, 3],
  ['UP s x 1| UP t x 2', 0, 1],
])('the bounds %s', (bounds, ...limits) => {
  const { xl, xu } = parseProblem(small(`BOUNDS| ${bounds}`), { relax: true });
  expect([xl[0], xu[0]]).toEqual(limits);
});

test('the first set is read, or the one asked for', () => {
  const text = small('RHS| one a 1 cost 4| two a 2| b 3');
  expect(parseProblem(text)).toMatchObject({ f: -4, cl: { 0: 1 }, cu: { 1: 0 } });
  expect(parseProblem(text, { rhs: 'two' })).toMatchObject({ f: 0, cl: { 0: 2 }, cu: { 1: 3 } });
  expect(() => parseProblem(text, { rhs: 'three' })).toThrow(/RHS has no set 'three'/);
});

test('further N rows are dropped, and OBJNAME chooses among them', () => {
  const text = small('').replace('L b', 'N b');
  expect(parseProblem(text)).toMatchObject({ constraintNames: ['a'], g: Float64Array.of(1, 0) });
  expect([...parseProblem(text.replace('ROWS', 'OBJNAME\n b\nROWS')).g]).toEqual([0, 4]);
});

test("a column's lines may lie apart", () => {
  expect(columnsOf(parseProblem(small(' x b 5')).A).flat()).toEqual([2, 5, 3, 4]);
});

test('names in a legacy code page stay distinct', () => {
  const bytes = Buffer.from(small(' é a 1| è a 1'), 'latin1');
  expect(parseProblem(bytes).variableNames).toEqual(['x', 'y', 'é', 'è']);
});

test.each([
  'QUADOBJ| x x 2| x y 3',
  'QSECTION cost| y x 3| x x 2',
  'QMATRIX| x x 2| x y 3| y x 3',
  'QMATRIX| x x 2| x y 0| y x 6',
  'ENDATA|NAME again|QUADOBJ| x x 2 y 3',
])('%s gives the Hessian', (section) => {
  expect(columnsOf(parseProblem(small(section)).H).flat()).toEqual([2, 3, 3, 0]);
});

test('integer variables are refused by name, unless relaxed', () => {
  const text = small(" m 'MARKER' 'INTORG'| k a 1| m 'MARKER' 'INTEND'");
  expect(() => parseProblem(text)).toThrow(fault('integer-variable', /^Line 10: 'k' is an integer.*relax/));
  expect(parseProblem(text, { relax: true })).toMatchObject({ n: 3, xu: { 2: Infinity } });
});

test.each([
  ['BOUNDS| BV s y', 'integer-variable', /Line 10: 'y'/],
  ['BOUNDS| SC s y 4', 'unsupported-problem', /'y' is semicontinuous/],
  ['SOS| S1 s', 'unsupported-problem', /special ordered sets/],
  ['QCMATRIX a| x x 1', 'unsupported-problem', /'a' holds quadratic constraints/],
  ['QSECTION a| x x 1', 'unsupported-problem', /'a' is a quadratic constraint/],
  ['QUADOBJ| x y 1| y x 1', 'bad-file', /Line 11: .* twice.*QMATRIX/],
  ['QMATRIX| x y 1| y y 1', 'bad-file', /Line 10: .* no mirror image/],
  [' y a 1', 'bad-file', /Line 9: Column 'y' has a second value in 'a'/],
  [' x a 1', 'bad-file', /Column 'x' has a second value/],
  [' z c 1', 'bad-file', /no row 'c'/],
  [' z a 1,5', 'bad-file', /not '1,5'.*point/],
  [' z a 1e999', 'bad-file', /finite/],
  [' z a', 'bad-file', /should hold a column's name/],
  [' z \x1b[2J 1', 'bad-file', /no row '\\u\{1b\}/],
  ['RHS| r a 1 a 2', 'bad-file', /second right-hand side/],
  ['BOUNDS| UP s x', 'bad-file', /has no value/],
  ['BOUNDS| UP s z 1', 'bad-file', /no column 'z'/],
  ['RANGE| r a 1', 'bad-file', /no section 'RANGE'/],
  ['OBJSENSE UP', 'bad-file', /MIN or MAX/],
  ['ENDATA|NAME|ROWS', 'bad-file', /one problem/],
])('%j is refused', (rest, code, message) => expect(() => parseProblem(small(rest))).toThrow(fault(code, message)));

test('a file that is cut anywhere is refused', () => {
  for (let end = 0; end < BAKERY.trimEnd().length; end++)
    expect(() => parseProblem(BAKERY.slice(0, end))).toThrow(expect.objectContaining({ status: -21 }));
  expect(() => parseProblem(gzipSync(BAKERY).subarray(0, -4))).toThrow(/gzip/);
});

test('errors name the file, and wrong arguments are refused', async () => {
  await expect(readProblem('docs/examples/truss.mtx')).rejects.toThrow(fault('unknown-format', /truss.mtx, line 1/));
  await expect(readProblem(folder('absent'))).rejects.toThrow(fault('cannot-read', /no such file/));
  expect(() => parseProblem(BAKERY, { relaxed: true })).toThrow(/Did you mean 'relax'/);
  expect(() => parseProblem(7)).toThrow(/parseProblem takes/);
});
