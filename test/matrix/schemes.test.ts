import { createRegistry, multiply, solve, toCoordinate } from 'sparsolve';
import { describe, expect, test } from 'vitest';
import { Equations, expectClose, reference, sampleOf } from '../support';

const registry = createRegistry([reference]);
const range = (n) => [...Array(n).keys()];

/** A sample in every scheme that holds any matrix, with entries in awkward orders, triangles and pieces. */
function schemesOf({ matrix: { m, n, symmetry, field }, entries }, indexBase) {
  const packed = symmetry !== 'general';
  const parts = ({ re, im }) => (field === 'complex' ? [re, im] : [re]);
  const valueAt = (row, col) => parts(entries.find(({ i, j }) => i === row && j === col) ?? { re: 0, im: 0 });
  const halves = entries
    .filter(({ i, j }) => !packed || ((i + j) % 2 ? i < j : i >= j))
    .map((entry) => ({ ...entry, re: entry.re / 2, im: entry.im / 2 }));
  const pieces = [...halves, ...[...halves].reverse()];
  const indices = (list, key) => list.map((entry) => entry[key] + indexBase);
  const compressed = (major, count, name, minor) => {
    const sorted = [...pieces].sort((a, b) => a[major] - b[major]);
    const ptr = range(count + 1).map((k) => indexBase + sorted.filter((entry) => entry[major] < k).length);
    return { ptr, [name]: indices(sorted, minor), val: sorted.flatMap(parts) };
  };
  const byColumns = (rows, columns) =>
    columns.flatMap((j, at) => rows.slice(packed ? at : 0).flatMap((i) => valueAt(i, j)));
  const elements = [range(n), range(n).reverse()];
  const schemes = {
    coordinate: { row: indices(pieces, 'i'), col: indices(pieces, 'j'), val: pieces.flatMap(parts) },
    sparse_by_rows: compressed('i', m, 'col', 'j'),
    sparse_by_columns: compressed('j', n, 'row', 'i'),
    dense: { val: range(m).flatMap((i) => range(packed ? i + 1 : n).flatMap((j) => valueAt(i, j))) },
    dense_by_columns: { val: byColumns(range(m), range(n)) },
    ...(m === n && {
      elemental: {
        ptr: [0, n, n, 2 * n].map((at) => at + indexBase),
        variables: elements.flat().map((k) => k + indexBase),
        val: elements.flatMap((variables) => byColumns(variables, variables)).map((value) => value / 2),
      },
    }),
  };
  return Object.entries(schemes).map(([type, arrays]) => ({ type, m, n, symmetry, field, indexBase, ...arrays }));
}

const typed = (matrix) =>
  Object.fromEntries(
    Object.entries(matrix).map(([key, value]) => [
      key,
      Array.isArray(value) ? (key === 'val' ? Float64Array : Int32Array).from(value) : value,
    ]),
  );

const SHAPES = [
  { symmetry: 'general', n: 7 },
  { symmetry: 'general', m: 8, n: 5 },
  { symmetry: 'general', m: 4, n: 7 },
  { symmetry: 'symmetric', n: 7, pairs: 1 },
  { symmetry: 'hermitian', n: 7, pairs: 1 },
  { symmetry: 'skew-symmetric', n: 8, pairs: 4 },
];

describe.each(['real', 'complex'])('a %s matrix', (field) => {
  describe.each(SHAPES)('$symmetry with $n columns', (shape) => {
    const sample = sampleOf({ ...shape, field });
    test.each([0, 1].flatMap((base) => schemesOf(sample, base)))('means the same as $type from $indexBase', (plain) => {
      const { b, solution } = new Equations(sample);
      for (const matrix of [plain, typed(plain)]) {
        const before = structuredClone(matrix);
        expectClose(multiply(matrix, solution), b);
        const copy = toCoordinate(matrix);
        expect(copy).toMatchObject({ type: 'coordinate', symmetry: shape.symmetry, field });
        expectClose(multiply(copy, solution), b);
        for (const array of [copy.row, copy.col, copy.val]) array.fill(9);
        for (const transpose of [false, true]) {
          const equations = new Equations(sample, 1, transpose);
          expect(equations.errorOf(solve(matrix, equations.b, { registry, transpose }).x)).toBeLessThan(1e-13);
        }
        expect(matrix).toEqual(before);
      }
    });
  });
});

test.each([
  [{ type: 'diagonal', n: 2, val: [2, -3] }, [1, 2], [2, -6]],
  [{ type: 'diagonal', m: 3, n: 2, val: [2, -3] }, [1, 2], [2, -6, 0]],
  [{ type: 'diagonal', n: 1, field: 'complex', val: [0, 1] }, [1, 2], [-2, 1]],
  [{ type: 'scaled_identity', n: 2, symmetry: 'symmetric', val: [3] }, [1, 2], [3, 6]],
  [{ type: 'scaled_identity', n: 2, field: 'complex', val: [0, 2] }, [1, 0, 0, 1], [0, 2, -2, 0]],
  [{ type: 'identity', m: 1, n: 2, indexBase: 1 }, [1, 0], [1]],
  [{ type: 'identity', n: 1, field: 'complex', symmetry: 'hermitian' }, [1, 2], [1, 2]],
  [{ type: 'zero', n: 2, symmetry: 'skew-symmetric' }, [0, 0], [0, 0]],
])('%j multiplies and solves', (matrix, x, b) => {
  expectClose(multiply(matrix, x), b);
  expectClose(multiply(toCoordinate(matrix), x), b);
  expectClose(solve(matrix, b, { registry }).x, x);
});

test("a pattern's entries count as 1", () => {
  const pattern = { type: 'coordinate', symmetry: 'symmetric', n: 2, row: [0, 1], col: [0, 0] };
  expect([...toCoordinate(pattern).val]).toEqual([1, 1]);
  expect([...multiply(pattern, [1, 2])]).toEqual([3, 1]);
});

test('inform counts entries that are duplicates, above the diagonal, or ignored', () => {
  const places = { row: [0, 0, 0, 1, 7, 1], col: [0, 0, 1, 1, 0, -1] };
  const matrix = { type: 'coordinate', symmetry: 'symmetric', n: 2, ...places, val: [1, 1, 1, 3, 9, 9] };
  const { x, inform } = solve(matrix, [3, 4], { control: { outOfRange: 'ignore' } });
  expectClose(x, [1, 1]);
  expect(inform).toMatchObject({ entries: 6, duplicates: 1, upper: 1, outOfRange: 2 });
  expect(inform.warnings).toEqual([expect.stringContaining('ignored')]);
});
