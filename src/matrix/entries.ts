import { badInput } from '../contract/error';
import { finiteValues, requireArray } from './arrays';
import { copyIndices, copyPointers, outOfRangeError, SKIPPED, type IndexArray } from './indices';
import { checkShape, LARGEST_COUNT, type Shape } from './shape';
import { widthOf, type ElementalMatrix, type Matrix } from './types';

/** The zero-based place of each value of a matrix, whatever its storage scheme. Either index may be SKIPPED. */
export interface Entries {
  readonly shape: Shape;
  readonly row: Int32Array;
  readonly col: Int32Array;
}

type Places = [row: Int32Array, col: Int32Array];

/** Indices for more entries than this take about 100 MB to build and compress. */
const COSTLY_COUNT = 2 ** 22;

function newPlaces(count: number): Places {
  if (count > LARGEST_COUNT)
    throw badInput('too-many-entries', `The matrix has ${count} entries; the limit is ${LARGEST_COUNT}.`);
  return [new Int32Array(count), new Int32Array(count)];
}

function checkedIndices(arrays: IndexArray[], base: number, skip: boolean): Int32Array[] {
  return arrays.map(({ name, indices, limit }) => {
    const [copy, skipped] = copyIndices(indices, name, base, limit);
    if (skipped > 0 && !skip) throw outOfRangeError(arrays, base);
    return copy;
  });
}

/** The part that each position belongs to. */
function owners(ptr: Int32Array): Int32Array {
  const owner = new Int32Array(ptr[ptr.length - 1]);
  for (let part = 0; part + 1 < ptr.length; part++) for (let k = ptr[part]; k < ptr[part + 1]; k++) owner[k] = part;
  return owner;
}

function densePlaces({ m, n, symmetry, type }: Shape): Places {
  const packed = symmetry !== 'general';
  const [row, col] = newPlaces(packed ? (n * (n + 1)) / 2 : m * n);
  let k = 0;
  if (type === 'dense') {
    for (let i = 0; k < row.length; i++)
      for (let j = 0; j < (packed ? i + 1 : n); j++, k++) {
        row[k] = i;
        col[k] = j;
      }
  } else {
    for (let j = 0; k < row.length; j++)
      for (let i = packed ? j : 0; i < m; i++, k++) {
        row[k] = i;
        col[k] = j;
      }
  }
  return [row, col];
}

function elementPlaces(matrix: ElementalMatrix, shape: Shape, skip: boolean): Places {
  const { n, symmetry, indexBase } = shape;
  const indices = requireArray(matrix.variables, 'variables');
  const ptr = copyPointers(matrix.ptr, indexBase, indices.length);
  const [variables] = checkedIndices([{ name: 'variables', indices, limit: n }], indexBase, skip);
  const packed = symmetry !== 'general';
  let count = 0;
  for (let element = 1; element < ptr.length; element++) {
    const size = ptr[element] - ptr[element - 1];
    count += packed ? (size * (size + 1)) / 2 : size * size;
  }
  // Before the places are made, lest a wrong ptr cost gigabytes. Saved factors, which come under `skip`, have their
  // values summed.
  if (count > COSTLY_COUNT && count <= LARGEST_COUNT && !skip && matrix.val) givenValues(shape, count, matrix.val);
  const [row, col] = newPlaces(count);
  for (let element = 0, k = 0; element + 1 < ptr.length; element++) {
    for (let j = ptr[element]; j < ptr[element + 1]; j++) {
      for (let i = packed ? j : ptr[element]; i < ptr[element + 1]; i++, k++) {
        row[k] = variables[i];
        col[k] = variables[j];
        if (packed && i !== j && row[k] === col[k] && row[k] !== SKIPPED) {
          throw badInput(
            'repeated-variable',
            `Element ${element + indexBase} lists variable ${indices[i]} twice. Sum its two rows and columns.`,
          );
        }
      }
    }
  }
  return [row, col];
}

function places(matrix: Matrix, shape: Shape, skip: boolean): Int32Array[] {
  const { m, n, indexBase } = shape;
  switch (matrix.type) {
    case 'coordinate': {
      const row = requireArray(matrix.row, 'row');
      const col = requireArray(matrix.col, 'col', row.length, 'the length of row');
      return checkedIndices(
        [
          { name: 'row', indices: row, limit: m },
          { name: 'col', indices: col, limit: n },
        ],
        indexBase,
        skip,
      );
    }
    case 'sparse_by_rows': {
      const indices = requireArray(matrix.col, 'col');
      const row = owners(copyPointers(matrix.ptr, indexBase, indices.length, m));
      return [row, ...checkedIndices([{ name: 'col', indices, limit: n }], indexBase, skip)];
    }
    case 'sparse_by_columns': {
      const indices = requireArray(matrix.row, 'row');
      const col = owners(copyPointers(matrix.ptr, indexBase, indices.length, n));
      return [...checkedIndices([{ name: 'row', indices, limit: m }], indexBase, skip), col];
    }
    case 'dense':
    case 'dense_by_columns':
      // Before the places are made, lest a wrong n cost gigabytes.
      givenValues(shape, shape.symmetry === 'general' ? m * n : (n * (n + 1)) / 2, matrix.val);
      return densePlaces(shape);
    case 'elemental':
      return elementPlaces(matrix, shape, skip);
    default: {
      const diagonal = new Int32Array(matrix.type === 'zero' ? 0 : Math.min(m, n)).map((_, k) => k);
      return [diagonal, diagonal.slice()];
    }
  }
}

/** Checks a matrix's indices and lists its entries. With `skip`, an index out of range is SKIPPED, not refused. */
export function listEntries(matrix: Matrix, skip = false): Entries {
  const shape = checkShape(matrix);
  const [row, col] = places(matrix, shape, skip);
  return { shape, row, col };
}

function givenValues({ type, field }: Shape, count: number, val: unknown): ArrayLike<number> {
  const why = `${field === 'complex' ? 'a real and an imaginary part' : 'one value'} for each of the ${count} stored in this ${type} matrix`;
  return requireArray(val, 'val', count * widthOf(field), why);
}

/** `count` copies of one value. */
export function repeated(value: ArrayLike<number>, count: number): Float64Array {
  return new Float64Array(count * value.length).map((_, k) => value[k % value.length]);
}

/** The value 1 in a field. */
export const ONE = { real: [1], complex: [1, 0] } as const;

/** The array that holds a matrix's values; `undefined` for a pattern. */
export function valuesOf(matrix: Matrix): ArrayLike<number> | undefined {
  return matrix.type === 'identity' || matrix.type === 'zero' ? [] : (matrix as { val?: ArrayLike<number> }).val;
}

/**
 * The checked value of each entry, from the scheme's own `val`. The result may be that array: do not write to it. A
 * caller that `checksTyped` values itself, in a pass that it needs anyway, gets those unread.
 */
export function entryValues({ shape, row }: Entries, val: ArrayLike<number>, checksTyped = false): Float64Array {
  const stored = shape.type === 'scaled_identity' ? 1 : shape.type === 'identity' ? 0 : row.length;
  const given = givenValues(shape, stored, val);
  const values = checksTyped && given instanceof Float64Array ? given : finiteValues(given, 'val');
  if (shape.type === 'identity') return repeated(ONE[shape.field], row.length);
  return shape.type === 'scaled_identity' ? repeated(values, row.length) : values;
}
