import { badInput } from '../contract/error';
import { shown } from '../contract/suggest';
import { finiteValues, requireArray } from './arrays';
import { ONE, repeated } from './entries';
import { copyIndices, copyPointers, outOfRangeError, SKIPPED } from './indices';
import { checkShape, MIRROR, type Shape } from './shape';
import {
  widthOf,
  type CoordinateMatrix,
  type ElementalMatrix,
  type Matrix,
  type Piece,
  type StreamedMatrix,
} from './types';

/** A checked piece. An element lists its variables; a row lists itself, then its columns. Any may be SKIPPED. */
export interface CheckedPiece {
  readonly isRow: boolean;
  readonly variables: Int32Array;
  /** The number of its entries, and their values as given. */
  readonly count: number;
  readonly val?: ArrayLike<number>;
}

/** The entries of a piece with this many variables. */
export function entriesIn(isRow: boolean, size: number, { symmetry }: Shape): number {
  return isRow ? size - 1 : symmetry === 'general' ? size * size : (size * (size + 1)) / 2;
}

function checkPiece(piece: Piece, name: string, shape: Shape, skip: boolean): CheckedPiece {
  if (typeof piece !== 'object' || piece === null || 'variables' in piece === 'row' in piece) {
    throw badInput(
      'bad-matrix',
      `${name} must be an element { variables, val } or a row { row, col, val }, not ${shown(piece)}.`,
    );
  }
  const isRow = 'row' in piece;
  const lists = isRow
    ? [
        { name: `${name}.row`, indices: [piece.row], limit: shape.m },
        { name: `${name}.col`, indices: requireArray(piece.col, `${name}.col`), limit: shape.n },
      ]
    : [
        {
          name: `${name}.variables`,
          indices: requireArray(piece.variables, `${name}.variables`),
          limit: Math.min(shape.m, shape.n),
        },
      ];
  const variables = new Int32Array(lists.reduce((size, { indices }) => size + indices.length, 0));
  lists.forEach((list, which) => {
    const [copy, skipped] = copyIndices(list.indices, list.name, shape.indexBase, list.limit);
    if (skipped > 0 && !skip) throw outOfRangeError(lists, shape.indexBase);
    variables.set(copy, which);
  });
  if (!isRow && shape.symmetry !== 'general') {
    const twice = variables
      .slice()
      .sort()
      .find((variable, at, sorted) => variable !== SKIPPED && variable === sorted[at + 1]);
    if (twice !== undefined)
      throw badInput(
        'repeated-variable',
        `${name} lists variable ${twice + shape.indexBase} twice. Sum its two rows and columns.`,
      );
  }
  return { isRow, variables, count: entriesIn(isRow, variables.length, shape), val: piece.val };
}

function* elementsOf(matrix: ElementalMatrix, shape: Shape): Generator<Piece> {
  const variables = requireArray(matrix.variables, 'variables');
  const ptr = copyPointers(matrix.ptr, shape.indexBase, variables.length);
  for (let element = 1; element < ptr.length; element++)
    yield { variables: Array.prototype.slice.call(variables, ptr[element - 1], ptr[element]) };
}

/** The pieces of a stream, or the elements of a whole matrix without their values. */
export function* piecesOf(
  matrix: StreamedMatrix | ElementalMatrix,
  shape: Shape,
  skip: boolean,
): Generator<CheckedPiece> {
  const given =
    matrix.type === 'elemental'
      ? elementsOf(matrix, shape)
      : typeof matrix.pieces === 'function'
        ? matrix.pieces()
        : undefined;
  if (typeof given?.[Symbol.iterator] !== 'function') {
    throw badInput(
      'bad-matrix',
      "A streamed matrix's pieces must be a function that gives an iterable, such as a generator function.",
    );
  }
  let index = 0;
  for (const piece of given) yield checkPiece(piece, `piece ${shape.indexBase + index++}`, shape, skip);
}

/** A piece's checked values, or ones if it has none. */
export function valuesOfPiece({ count, val }: CheckedPiece, index: number, { field, indexBase }: Shape): Float64Array {
  const name = `piece ${index + indexBase}.val`;
  return val === undefined
    ? repeated(ONE[field], count)
    : finiteValues(requireArray(val, name, count * widthOf(field), `it has ${count} ${field} entries`), name);
}

/** Visits the place of each of a piece's entries, with its number in the piece. */
export function forEachPlace(
  isRow: boolean,
  variables: Int32Array,
  first: number,
  end: number,
  packed: boolean,
  visit: (i: number, j: number, k: number) => void,
): void {
  if (isRow) for (let at = first + 1; at < end; at++) visit(variables[first], variables[at], at - first - 1);
  else
    for (let j = first, k = 0; j < end; j++)
      for (let i = packed ? j : first; i < end; i++) visit(variables[i], variables[j], k++);
}

/** A streamed matrix gathered into coordinates; any other as it is. */
export function gathered(matrix: Matrix, skip = false): Exclude<Matrix, StreamedMatrix> {
  if (matrix?.type !== 'streamed') return matrix;
  const shape = checkShape(matrix);
  const { symmetry, indexBase } = shape;
  const width = widthOf(shape.field);
  const [row, col, val]: number[][] = [[], [], []];
  let index = 0;
  let hasValues = false;
  for (const piece of piecesOf(matrix, shape, skip)) {
    const values = valuesOfPiece(piece, index++, shape);
    hasValues ||= piece.val !== undefined;
    forEachPlace(piece.isRow, piece.variables, 0, piece.variables.length, symmetry !== 'general', (i, j, k) => {
      // Elements overlap in both triangles, where coordinates may not.
      const mirrored = !piece.isRow && symmetry !== 'general' && i < j;
      row.push((mirrored ? j : i) + indexBase);
      col.push((mirrored ? i : j) + indexBase);
      for (let part = 0; part < width; part++)
        val.push(values[k * width + part] * (mirrored ? MIRROR[symmetry][part] : 1));
    });
  }
  return {
    ...shape,
    type: 'coordinate',
    row,
    col,
    val: hasValues || index === 0 ? val : undefined,
  } satisfies CoordinateMatrix;
}
