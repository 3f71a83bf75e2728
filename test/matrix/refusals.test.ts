import { initialize, multiply, solve, Status, toCoordinate } from 'sparsolve';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';

const good = { type: 'coordinate', n: 2, row: [0, 1], col: [0, 1], val: [1, 2] };
const rows = { type: 'sparse_by_rows', n: 2, ptr: [0, 1, 2], col: [0, 1], val: [1, 2] };
const element = { type: 'elemental', symmetry: 'symmetric', n: 2, ptr: [0, 2], variables: [0, 1], val: [2, 1, 2] };

test.each([
  ['nothing', undefined, 'bad-matrix', 'undefined'],
  ['nested arrays', [[1], [2]], 'bad-matrix', 'an array'],
  ['a promise', Promise.resolve(good), 'bad-matrix', 'await'],
  ['a misspelt type', { ...good, type: 'cordinate' }, 'bad-matrix', "'coordinate'"],
  ['a misspelt symmetry', { ...good, symmetry: 'symetric' }, 'bad-matrix', "'symmetric'"],
  ['an unknown field', { ...good, field: 'integer' }, 'bad-matrix', 'real, complex'],
  ['a negative order', { ...good, n: -1 }, 'bad-matrix', '-1'],
  ['a fractional row count', { ...good, m: 1.5 }, 'bad-matrix', '1.5'],
  ['an order as text', { ...good, n: '2' }, 'bad-matrix', "'2'"],
  ['a base of 2', { ...good, indexBase: 2 }, 'bad-matrix', 'indexBase'],
  ['a symmetric rectangle', { ...good, m: 3, symmetry: 'symmetric' }, 'not-square', '3 x 2'],
  ['a rectangle of elements', { ...element, symmetry: 'general', m: 3 }, 'not-square', 'elemental'],
  ['missing indices', { ...good, row: undefined }, 'not-an-array', 'row'],
  ['indices of unequal length', { ...good, col: [0] }, 'wrong-length', 'col'],
  ['a fractional index', { ...good, col: [0, 0.5] }, 'bad-index', 'col[1]'],
  ['BigInt indices', { ...good, row: BigInt64Array.of(0n, 1n) }, 'bad-index', 'BigInt'],
  ['an index that wraps to 32 bits', { ...good, row: [0, 2 ** 32] }, 'index-out-of-range', 'row[1]'],
  ['undeclared one-based indices', { ...good, row: [1, 2], col: [1, 2] }, 'index-out-of-range', 'indexBase: 1'],
  ['zero-based indices declared one-based', { ...good, indexBase: 1 }, 'index-out-of-range', 'indexBase: 0'],
  ['too few values', { ...good, val: [1] }, 'wrong-length', 'val'],
  ['complex values without imaginary parts', { ...good, field: 'complex' }, 'wrong-length', 'imaginary'],
  ['a NaN', { ...good, val: [1, NaN] }, 'not-finite', 'val[1]'],
  ['an infinity', { ...good, val: Float64Array.of(-Infinity, 1) }, 'not-finite', 'val[0]'],
  ['a value as text', { ...good, val: ['1', 2] }, 'not-finite', 'val[0]'],
  ['too few pointers', { ...rows, ptr: [0, 2] }, 'wrong-length', 'ptr'],
  ['pointers from the wrong base', { ...rows, ptr: [1, 2, 3] }, 'bad-pointer', 'indexBase: 1'],
  ['falling pointers', { ...rows, ptr: [0, 3, 2] }, 'bad-pointer', 'ptr[2]'],
  ['pointers that stop short', { ...rows, ptr: [0, 1, 1] }, 'bad-pointer', 'ends at 1'],
  [
    'a full array for a packed triangle',
    {
      ...fromRows([
        [1, 0],
        [0, 1],
      ]),
      symmetry: 'symmetric',
    },
    'wrong-length',
    '3',
  ],
  ['a huge dense order with few values', { type: 'dense', n: 40000, val: [1] }, 'wrong-length', 'val'],
  ['a variable twice in an element', { ...element, variables: [1, 1] }, 'repeated-variable', 'variable 1'],
  ['an element outside the matrix', { ...element, variables: [0, 5] }, 'index-out-of-range', 'variables[1]'],
])('every function refuses %s', (_, matrix, code, words) => {
  for (const use of [solve, multiply, toCoordinate])
    expect(expectRefusal(() => use(matrix, [1, 1]), code, words).status).toBe(Status.badInput);
});

test.each([
  ['a pair in both triangles', { ...good, symmetry: 'symmetric', col: [1, 0] }, 'both-triangles', '(1, 0)'],
  ['duplicates that overflow', { ...good, row: [0, 0], col: [0, 0], val: [1e308, 1e308] }, 'not-finite', 'duplicate'],
  ['a skew-symmetric diagonal', { ...good, symmetry: 'skew-symmetric' }, 'bad-diagonal', 'zero'],
  [
    'an imaginary Hermitian diagonal',
    { ...good, symmetry: 'hermitian', field: 'complex', val: [1, 0, 1, 1] },
    'bad-diagonal',
    '(1, 1)',
  ],
])('solve and multiply refuse %s', (_, matrix, code, words) => {
  for (const use of [solve, multiply]) expectRefusal(() => use(matrix, [1, 1]), code, words);
});

test('multiply refuses a bad vector', () => {
  expectRefusal(() => multiply(good, [1]), 'wrong-length', 'x');
  expectRefusal(() => multiply(good, [1, NaN]), 'not-finite', 'x[1]');
});

test('a pattern is solved as ones, with a warning', () => {
  const { x, inform } = solve({ ...good, val: undefined }, [1, 2]);
  expectClose(x, [1, 2]);
  expect(inform.warnings).toEqual([expect.stringContaining('no val')]);
});

test.each(['ma27', 'ma57', 'potr'])('%s takes a general matrix only if it is symmetric to rounding', (solver) => {
  const withCorner = (corner) => ({ type: 'dense', n: 2, indexBase: 1, val: [2, corner, 0.3, 2] });
  expectClose(solve(withCorner(0.1 + 0.2), [2.3, 2.3], { solver }).x, [1, 1]);
  expectRefusal(() => solve(withCorner(0.3001), [1, 1], { solver }), 'not-symmetric', '(2, 1)');
  const triangle = { ...good, row: [0, 1, 1], col: [0, 0, 1], val: [2, 1, 2] };
  expectRefusal(() => solve(triangle, [1, 1], { solver }), 'not-symmetric', "symmetry: 'symmetric'");
  expectRefusal(() => solve({ type: 'zero', n: 2, symmetry: 'skew-symmetric' }, [0, 0], { solver }), 'not-symmetric');
  expectRefusal(() => solve({ ...good, m: 3 }, [1, 1, 0], { solver }), 'not-square');
});

test('a huge element with too few values is refused before its indices are built', () => {
  const n = 40_000;
  const huge = { type: 'elemental', n, ptr: [0, n], variables: Array.from({ length: n }, (_, k) => k), val: [1, 2, 3] };
  expectRefusal(() => toCoordinate(huge), 'wrong-length', `needs ${n * n}`);
  expectRefusal(() => solve(huge, new Float64Array(n)), 'wrong-length', `needs ${n * n}`);
});

test('an analysis takes any placeholder for the values of large elements', () => {
  const [n, count] = [30, 5000];
  const ptr = Array.from({ length: count + 1 }, (_, k) => k * n);
  using solver = initialize('getr');
  solver.analyse({ type: 'elemental', n, ptr, variables: new Int32Array(n * count).map((_, k) => k % n), val: [0] });
  expect(solver.inform.entries).toBe(count * n * n);
});
