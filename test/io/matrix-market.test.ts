import { describe, expect, test } from 'vitest';
import { parseMatrix } from '../../src/io';
import { Feeder } from '../../src/io/feeder';
import { readAnyMatrix } from '../../src/io/recognize';
import { market, refusal } from './support';

const general = (...lines) => market('coordinate real general', ...lines);
const clean = general('% a comment', '2 3 2', '1 3 1.5', '2 1 -2e3');

test('coordinates come zero-based in typed arrays', () => {
  expect(parseMatrix(clean)).toStrictEqual({
    type: 'coordinate',
    m: 2,
    n: 3,
    symmetry: 'general',
    field: 'real',
    row: Int32Array.of(0, 1),
    col: Int32Array.of(2, 0),
    val: Float64Array.of(1.5, -2000),
  });
});

test('a pattern has no values', () => {
  expect(parseMatrix(market('coordinate pattern symmetric', '2 2 1', '2 1'))).not.toHaveProperty('val');
});

test.each([
  ['coordinate integer skew-symmetric', ['2 2 1', '2 1 7'], [7]],
  ['coordinate complex hermitian', ['2 2 1', '2 1 7 -8'], [7, -8]],
  ['coordinate real general', ['3 4 0'], []],
  ['array real general', ['1 2', 1, 2], [1, 2]],
  ['array integer symmetric', ['2 2', 1, 2, 3], [1, 2, 3]],
  ['array real skew-symmetric', ['3 3', 1, 2, 3], [0, 1, 2, 0, 3, 0]],
  ['array complex skew-symmetric', ['2 2', '1 2'], [0, 0, 1, 2, 0, 0]],
])('%s', (kind, lines, val) => {
  const [layout, field, symmetry] = kind.split(' ');
  expect(parseMatrix(market(kind, ...lines))).toMatchObject({
    type: layout === 'array' ? 'dense_by_columns' : layout,
    field: field === 'complex' ? field : 'real',
    symmetry,
    val: Float64Array.from(val),
  });
});

describe('a file saved another way reads the same', () => {
  test.each(
    Object.entries({
      'byte-order mark': `\ufeff${clean}`,
      'UTF-16LE': Buffer.from(`\ufeff${clean}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(clean, 'utf16le'),
      'Latin-1': Buffer.from(clean.replace('comment', 'café'), 'latin1'),
      CRLF: clean.replaceAll('\n', '\r\n'),
      CR: clean.replaceAll('\n', '\r'),
      'no last line end': clean.trimEnd(),
      'DOS end mark': `${clean}\x1a`,
      tabs: clean.replaceAll(' ', '\t'),
      'blank lines and indents': `\n${clean.replaceAll('\n', ' \n\n  ')}`,
      'upper case': clean.toUpperCase(),
      'comments among entries': clean.replace('1.5', '1.5 % here\n% and here'),
      'indices as reals': clean.replace('1 3 1.5', '1.0e+00 3.0 1.5'),
      ArrayBuffer: new TextEncoder().encode(clean).buffer,
    }),
  )('%s', (_, content) => expect(parseMatrix(content)).toStrictEqual(parseMatrix(clean)));
});

test.each(['utf8', 'utf16le'])('chunks of %s may end anywhere, and lines are still counted', (encoding) => {
  const entries = Array.from({ length: 200 }, (_, k) => `${k + 1} 1 ${k}.25`);
  const inChunks = (text, size) => {
    const bytes = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding);
    const feeder = new Feeder(readAnyMatrix);
    for (let at = 0; at < bytes.length; at += size) feeder.push({ bytes: bytes.subarray(at, at + size) });
    return feeder.finish();
  };
  for (const size of [1, 2, 7, 513]) {
    expect([...inChunks(general('200 1 200', ...entries), size).val]).toEqual(entries.map((_, k) => k + 0.25));
    expect(() => inChunks(general('200 1 201', ...entries, 'x'), size)).toThrow(/^Line 203:/);
  }
});

test.each([
  ['', /Line 1: The file is empty/],
  ['1 1 1\n1 1 1\n', /Line 1: The file starts with '1 1 1'.*banner/],
  [market('coordinate real symetric'), /Line 1: .*Did you mean 'symmetric'/],
  [market('coordinate real'), /names no symmetry/],
  [market('array pattern general', '1 1'), /cannot be a pattern/],
  [market('array real symmetric', '2 3'), /Line 2: .*square/],
  [market('array real general', '2 2', '1 2', '3 4'), /Line 3: .*only one value/],
  [market('coordinate complex general', '1 1 1', '1 1 1'), /Line 3: The imaginary part is missing/],
  [general('2 2 1', '0 1 1'), /Line 3: The row must be .* from 1 to 2, not '0'/],
  [general('2 2 1', '1 4294967297 1'), /Line 3: The column/],
  [general('2 2 1', '1 1.5 1'), /Line 3: The column/],
  [general('2 2 1', '1 1 1,5'), /'1,5'.*point/],
  [general('2 2 1', '1 1 1e999'), /finite number, not '1e999'/],
  [general('2 2 1', '1 1 1 2'), /goes on with '2'/],
  [general('2 2 2', '1 1 1'), /Line 3: The file ends after 1 of its 2 entries/],
  [general('2 2 1', '1 1 1', '2 2 1'), /Line 4: The file goes on/],
  [general('9 9 1000000000000', '1 1 1'), /Line 2: The number of entries/],
  [market('array real general', '1000000 1000000'), /Line 2: .*limit/],
  ['PK\x03\x04', /zip archive/],
  [`${'a.mtx'.padEnd(257, '\0')}ustar`, /tar archive/],
])('bad file %# is refused with its cause', (content, message) => expect(refusal(content)).toMatch(message));

test('a header cannot claim memory', () => {
  const before = process.memoryUsage().arrayBuffers;
  expect(refusal(general('9 9 2000000000', '1 1 1'))).toMatch(/after 1 of/);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e7);
});

test('control characters in a file do not reach the message', () => {
  const hostile = '\x1b[2J\x07\u009b\u202e';
  for (const content of [hostile, market(hostile), general('1 1 1', `1 1 ${hostile}`)]) {
    expect(refusal(content)).toMatch(/^[ -~]+$/);
  }
});

test('what is neither text nor bytes is bad input', () => {
  expect(() => parseMatrix(undefined)).toThrow(expect.objectContaining({ status: -3 }));
});

describe('plain lines are read as those with tabs are', () => {
  const outcome = (text) => {
    try {
      return parseMatrix(text);
    } catch (error) {
      return error.message;
    }
  };
  const words = ['', ...'7 -7 0 -0 +3 - 1.5 -2e3 999999999 4294967297 1e999 3x 4-5 %'.split(' ')];
  test.each(['pattern', 'real', 'complex'])('in a %s file', (field) => {
    const last = { pattern: '1 1', real: '1 1 5', complex: '1 1 5 6' }[field];
    for (const first of words)
      for (const second of words)
        for (const end of ['', ' ', '\r']) {
          const line = `2 3 ${first} ${second}`.trim() + end;
          const file = (line) => market(`coordinate ${field} general`, '3 3 2', line, last);
          expect(outcome(file(line)), line).toEqual(outcome(file(line.replace(' ', '\t'))));
        }
  });
});
