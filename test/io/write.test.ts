import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMatrix, parseMatrix } from '../../src/io';
import { market } from './support';

test('every bit comes back', () => {
  const values = fc.float64Array({ noNaN: true, noDefaultInfinity: true, minLength: 1, maxLength: 200, size: 'max' });
  const comesBack = (val) => {
    const read = parseMatrix(formatMatrix({ type: 'diagonal', n: val.length, val }));
    return Buffer.from(read.val.buffer).equals(Buffer.from(val.buffer));
  };
  const examples = [[Float64Array.of(-0, 0, 5e-324, -Number.MAX_VALUE, 1e21, 0.1)]];
  fc.assert(fc.property(values, comesBack), { seed: 1, numRuns: 200, examples });
});

test.each([
  [{ type: 'dense', m: 2, n: 3, val: [1, 2, 3, 4, 5, 6] }, market('array real general', '2 3', 1, 4, 2, 5, 3, 6)],
  [
    { type: 'dense', symmetry: 'symmetric', n: 3, val: [1, 2, 3, 4, 5, 6] },
    market('array real symmetric', '3 3', 1, 2, 4, 3, 5, 6),
  ],
  [
    { type: 'dense_by_columns', symmetry: 'skew-symmetric', n: 2, val: [0, 5, 0] },
    market('array real skew-symmetric', '2 2', 5),
  ],
  [
    {
      type: 'coordinate',
      symmetry: 'hermitian',
      field: 'complex',
      indexBase: 1,
      n: 2,
      row: [1],
      col: [2],
      val: [3, 4],
    },
    market('coordinate complex hermitian', '2 2 1', '2 1 3 -4'),
  ],
  [{ type: 'sparse_by_rows', n: 2, ptr: [0, 1, 1], col: [1] }, market('coordinate pattern general', '2 2 1', '1 2')],
  [{ type: 'identity', n: 1 }, market('coordinate real general', '1 1 1', '1 1 1')],
])('%j', (matrix, text) => expect(formatMatrix(matrix)).toBe(text));

test.each([
  { type: 'diagonal', n: 1, val: [NaN] },
  { type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1], col: [1, 0], val: [1, 1] },
  { type: 'dense', symmetry: 'skew-symmetric', n: 1, val: [1] },
])('a matrix that the file would misstate is refused: %j', (matrix) => {
  expect(() => formatMatrix(matrix)).toThrow(expect.objectContaining({ status: -3 }));
});
