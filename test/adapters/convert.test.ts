import { createRequire } from 'node:module';
import { Matrix, MatrixTransposeView } from 'ml-matrix';
import { fromArrays, fromMathjs, fromMlMatrix, solve, toArrays, toMathjs, toMlMatrix } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal } from '../support';

// Its one-file build loads several times faster than its modules.
const math = createRequire(import.meta.url)('mathjs/lib/browser/math.js');

const WIDE = [
  [1, 0, 2],
  [0, 0, -3],
];
/** Unsorted, counted from 1, with a duplicate and a pair that cancels. */
const STORED = {
  type: 'coordinate',
  n: 3,
  indexBase: 1,
  row: [3, 2, 2, 3, 3],
  col: [1, 1, 1, 2, 2],
  val: [5, 1, 2, 4, -4],
};

describe.each([
  ['nested arrays', (rows) => rows, fromArrays, toArrays],
  ['ml-matrix', (rows) => new Matrix(rows), fromMlMatrix, (A) => toMlMatrix(A, Matrix)],
  ['sparse mathjs', (rows) => math.sparse(rows), fromMathjs, (A) => toMathjs(A, math)],
  ['dense mathjs', (rows) => math.matrix(rows), fromMathjs, (A) => toMathjs(A, math, 'dense')],
])('%s', (_, make, from, to) => {
  const expectSame = (copy, rows) => expect(JSON.stringify(copy)).toBe(JSON.stringify(make(rows)));

  it('goes there and back', () => {
    expect(toArrays(from(make(WIDE)))).toEqual(WIDE);
    expectSame(to(fromArrays(WIDE)), WIDE);
  });

  it('gets both triangles, with duplicates summed', () => {
    expectSame(to({ ...STORED, symmetry: 'symmetric' }), [
      [0, 3, 5],
      [3, 0, 0],
      [5, 0, 0],
    ]);
    expectSame(to({ ...STORED, symmetry: 'skew-symmetric' }), [
      [0, -3, -5],
      [3, 0, 0],
      [5, 0, 0],
    ]);
  });

  it('gives a matrix that can be solved', () =>
    expectClose(
      solve(
        from(
          make([
            [2, 1],
            [0, 3],
          ]),
        ),
        [4, 6],
      ).x,
      [1, 2],
    ));

  it('refuses what is not a matrix', () => {
    for (const wrong of [undefined, 'text', {}, [1, 2]]) expectRefusal(() => from(wrong), 'bad-matrix');
  });
});

it('mathjs gets and gives complex values and patterns, and computes with the copy', () => {
  const hermitian = { type: 'dense', symmetry: 'hermitian', field: 'complex', n: 2, val: [2, 0, 1, 1, 3, 0] };
  for (const storage of ['sparse', 'dense']) {
    const copy = toMathjs(hermitian, math, storage);
    expect(
      math.deepEqual(math.multiply(copy, [1, 1]).toArray().flat(), [math.complex(3, -1), math.complex(4, 1)]),
    ).toBe(true);
    expectClose(solve(fromMathjs(copy), [3, -1, 4, 1]).x, [1, 0, 1, 0]);
  }
  expect([...fromMathjs(math.matrix([[1, math.complex(0, 2)]])).val]).toEqual([1, 0, 0, 2]);
  const pattern = math.SparseMatrix.fromJSON({ index: [1], ptr: [0, 1], size: [2, 1] });
  expect(toArrays(fromMathjs(pattern))).toEqual([[0], [1]]);
});

it('a copy shares nothing with its source, and views are read as they appear', () => {
  const source = new Matrix(WIDE);
  const copy = fromMlMatrix(new MatrixTransposeView(source));
  source.set(0, 0, 9);
  expect(toArrays(copy)).toEqual([
    [1, 0],
    [0, 0],
    [2, -3],
  ]);
});

it('says what it cannot convert', () => {
  expectRefusal(() => fromArrays([[1, 2], [3]]), 'bad-matrix', 'Row 1 has 1');
  expectRefusal(() => fromArrays([[1, '2']]), 'bad-matrix', '(0, 1)');
  expectRefusal(() => fromMathjs(math.matrix([1, 2])), 'bad-matrix', 'two dimensions');
  expectRefusal(() => fromMathjs(math.matrix([[math.bignumber(1)]])), 'bad-matrix', 'math.number');
  expectRefusal(() => toMathjs(STORED), 'bad-matrix', 'instance');
  expectRefusal(() => toMathjs(STORED, math, 'full'), 'bad-matrix', 'full');
  expectRefusal(() => toMlMatrix(STORED), 'bad-matrix', 'class');
  expectRefusal(() => toArrays({ type: 'identity', n: 1, field: 'complex' }), 'field-not-offered');
});
