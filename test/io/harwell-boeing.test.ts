import { expect, test } from 'vitest';
import { parseMatrix } from '../../src/io';
import { refusal } from './support';

const boeing = (type, formats, ...lines) => ['A title', '  9  1  1  1', type, formats, ...lines, ''].join('\n');
const twoByTwo = (format, ...lines) => boeing('RUA 2 2 3 0', `(3I1) (3I1) ${format}`, '134', '122', ...lines);
const clean = twoByTwo('(3F5.1)', '  1.0-22.0333.0');

test('fields that touch are split by their columns', () => {
  expect(parseMatrix(clean)).toStrictEqual({
    type: 'sparse_by_columns',
    m: 2,
    n: 2,
    symmetry: 'general',
    field: 'real',
    ptr: Int32Array.of(0, 2, 3),
    row: Int32Array.of(0, 1, 1),
    val: Float64Array.of(1, -22, 333),
  });
});

test.each([
  ['D exponents, one with a blank sign', '(3D8.1)', [' 1.0D+01-2.0D-01 3.0D 02'], [10, -0.2, 300]],
  ['exponents without a letter', '(3E8.1)', [' 1.0-100-2.0+100 3.0E+00'], [1e-100, -2e100, 3]],
  ['a scale factor, which an exponent overrides', '(1P,3E8.1)', ['    15.0 2.0E+00     3.0'], [1.5, 2, 0.3]],
  ['a negative scale factor', '(-2P3F4.1)', [' 1.0 2.0 3.0'], [100, 200, 300]],
  ['an implied point', '(3F4.2)', [' 150 2.0-300'], [1.5, 2, -3]],
  ['groups and skipped columns', '(2(1X,F3.1))', ['|1.0|2.0', '|3.0'], [1, 2, 3]],
  ['card numbers after the fields', '(3F4.1)', [' 1.0 2.0 3.0  CARD0007'], [1, 2, 3]],
  ['a zero at the left of its field', '(3F5.1)', [' 0.0 -22.0 0.0'], [0, -22, 0]],
  ['columns that the writer miscounted', '(3E25.16)', ['1.5E0 2.5E0\t3.5E0'], [1.5, 2.5, 3.5]],
])('%s', (_, format, lines, val) => expect([...parseMatrix(twoByTwo(format, ...lines)).val]).toEqual(val));

test('titles, case, line ends and blank lines make no difference', () => {
  const titled = (title) => clean.replace('A title', title);
  for (const content of [
    titled(''),
    titled('% of load'),
    titled('RUA 1 2 3'),
    clean.toLowerCase(),
    clean.replaceAll('\n', '\r\n\r\n'),
  ]) {
    expect(parseMatrix(content)).toStrictEqual(parseMatrix(clean));
  }
});

test.each([
  ['cha', '(2F4.1)', ' 1.0 2.0', { field: 'complex', symmetry: 'hermitian', val: Float64Array.of(1, 2) }],
  ['iza', '(1I4)', '   7', { field: 'real', symmetry: 'skew-symmetric', val: Float64Array.of(7) }],
])('type %s', (type, format, line, expected) => {
  expect(parseMatrix(boeing(`${type} 2 2 1`, `(3I1) (3I1) ${format}`, '122', '2', line))).toMatchObject(expected);
});

test.each([
  ['full, with guesses after them', 'FG  2 0', ['1.2.3.', '4.', '9.9.9.', '9.'], [1, 2, 3, 4]],
  ['sparse', 'M   2 3', ['124', '212', '5.6.7.'], [0, 5, 6, 7]],
])('right-hand sides: %s', (_, header, lines, rhs) => {
  const file = boeing('RUA 2 2 3 0', '(3I1) (3I1) (3F3.0) (3F2.0)', header, '134', '122', ' 1. 2. 3.', ...lines);
  expect([...parseMatrix(file).rhs]).toEqual(rhs);
});

const elements = (type, count, ...lines) => boeing(`${type} 3 2 4 ${count}`, '(3I1) (4I1) (8I1) (8I1)', ...lines);

test.each([
  ['RUE', '12345678', [1, 2, 3, 4, 5, 6, 7, 8]],
  ['RSE', '123456', [1, 2, 3, 4, 5, 6]],
  ['RZE', '12', [0, 1, 0, 0, 2, 0]],
])('elements of type %s', (type, line, val) => {
  expect(parseMatrix(elements(type, line.length, '135', '1223', line))).toMatchObject({
    type: 'elemental',
    n: 3,
    ptr: Int32Array.of(0, 2, 4),
    variables: Int32Array.of(0, 1, 1, 2),
    val: Float64Array.from(val),
  });
});

test('elemental right-hand sides are summed', () => {
  const { rhs } = parseMatrix(elements('RSE', 6, 'M 2', '135', '1223', '123456', '12345678'));
  expect([...rhs]).toEqual([1, 5, 4, 5, 13, 8]);
});

test('an elemental pattern is assembled', () => {
  const pattern = parseMatrix(elements('PSE', 0, '135', '1223'));
  expect(pattern).toMatchObject({ ptr: Int32Array.of(0, 2, 4, 5), row: Int32Array.of(0, 1, 1, 2, 2) });
  expect(pattern).not.toHaveProperty('val');
});

test.each([
  [clean.replace('134', '034'), /Line 5: The first pointer must be 1/],
  [clean.replace('134', '154'), /Line 5: Pointers ascend/],
  [clean.replace('134', '133'), /Line 5: .*last pointer must be 4, not 3/],
  [clean.replace('122', '123'), /Line 6: A row number .* 1 to 2, not 3/],
  [twoByTwo('(3F5.1)'), /ends after 0 of its 3 values/],
  [twoByTwo('(3F5.1)', '  1.0  2.0'), /Line 7: Columns 11 to 15 .* empty/],
  [twoByTwo('(3F5.1)', '  1.0*****  3.0'), /Line 7: Columns 6 to 10 .*'\*{5}'/],
  [twoByTwo('(3F5.1)', ' 1.0 22.0333.0'), /Line 7: Columns 1 to 5/],
  [twoByTwo('(3A5)'), /Line 4: The format '\(3A5\)'/],
  [twoByTwo('(999(999(999F5.1)))'), /Line 4: The format/],
  [twoByTwo(''), /Line 4: .*no Fortran format for the values/],
  [clean.replace('2 2 3', '2 2 1000000000000'), /Line 3: The number of entries/],
  [elements('RSE', 7, '135', '1223', '1234567'), /need 6 values, but the header gives 7/],
])('bad file %# is refused with its cause', (content, message) => expect(refusal(content)).toMatch(message));
