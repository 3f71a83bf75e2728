import { badInput } from '../contract/error';
import { bytesOf, finiteValues, firstNonFinite, isArrayLike } from './arrays';
import { compress, compressValues, type Compression } from './compress';
import { entryValues, listEntries, ONE, repeated, valuesOf } from './entries';
import { gathered } from './pieces';
import { checkShape, sameShape } from './shape';
import { ROUNDING } from './symmetry';
import { widthOf, type CompressedMatrix, type CompressedPattern, type Matrix } from './types';

/** The names of each scheme's index arrays. */
export const INDEX_ARRAYS = {
  coordinate: ['row', 'col'],
  sparse_by_rows: ['ptr', 'col'],
  sparse_by_columns: ['ptr', 'row'],
  elemental: ['ptr', 'variables'],
} as Partial<Record<Matrix['type'], string[]>>;

const indexArrays = (matrix: Matrix): unknown[] =>
  (INDEX_ARRAYS[matrix.type] ?? []).map((key) => matrix[key as keyof Matrix]);

function sameTyped(given: Int32Array, kept: Int32Array, offset: number): boolean {
  // Node compares bytes ten times as fast as a loop can.
  if (offset === 0 && kept.length > 1000 && globalThis.Buffer)
    return Buffer.compare(bytesOf(given), bytesOf(kept)) === 0;
  let difference = 0;
  for (let k = 0; k < kept.length; k++) difference |= given[k] ^ (kept[k] + offset);
  return difference === 0;
}

function sameIndices(given: unknown, kept: ArrayLike<number>, offset: number): boolean {
  if (!isArrayLike(given) || given.length !== kept.length) return false;
  if (given instanceof Int32Array && kept instanceof Int32Array) return sameTyped(given, kept, offset);
  for (let k = 0; k < kept.length; k++) if (given[k] !== kept[k] + offset) return false;
  return true;
}

/** A caller's matrix without its values: checked once, then used for any number of sets of values. */
export class Structure {
  readonly compression: Compression;
  readonly pattern: CompressedPattern;
  /** Copies of the caller's index arrays, which may change under us, each less `offset`. */
  private readonly kept: (Int32Array | Float64Array)[];
  private readonly offset: number = 0;

  constructor(matrix: Matrix, skipOutOfRange: boolean) {
    const entries = listEntries(matrix, skipOutOfRange);
    this.compression = compress(entries);
    this.pattern = this.compression.pattern;
    const arrays = indexArrays(matrix) as ArrayLike<number>[];
    if (this.compression.outOfRange > 0) this.kept = arrays.map((array) => new Float64Array(array));
    else if (matrix.type !== 'coordinate') this.kept = arrays.map((array) => new Int32Array(array));
    else [this.kept, this.offset] = [[entries.row, entries.col], entries.shape.indexBase];
  }

  /** The index arrays as the caller gave them. */
  indexArrays(): (Int32Array | Float64Array)[] {
    return this.kept.map((array) => (this.offset ? array.map((index) => index + this.offset) : array));
  }

  /** Whether a matrix differs from the first in its values alone. */
  matches(matrix: Matrix): boolean {
    if (!sameShape(checkShape(matrix), this.compression.entries.shape)) return false;
    return indexArrays(matrix).every((array, which) => sameIndices(array, this.kept[which], this.offset));
  }

  /** The `val` of a matrix that matches, or ones for a pattern. */
  valuesOrOnes(matrix: Matrix): ArrayLike<number> {
    const values = valuesOf(matrix);
    if (values !== undefined) return values;
    const stray = Object.keys(matrix).find(
      (key) => /^(vals?|values?|data|entries|nzval|[vx])$/i.test(key) && key !== 'val',
    );
    if (stray) throw badInput('bad-matrix', `The matrix has ${stray} but no val. Rename it to val.`);
    return repeated(ONE[this.pattern.field], this.compression.entries.row.length);
  }

  /** A matrix of this pattern, all zero. */
  allocate(): CompressedMatrix {
    return { ...this.pattern, val: new Float64Array(this.pattern.row.length * widthOf(this.pattern.field)) };
  }

  /** Checks values in the caller's storage scheme, and writes them to a matrix from `allocate`. */
  fill(matrix: CompressedMatrix, given: ArrayLike<number>): CompressedMatrix {
    const { compression } = this;
    if (!compressValues(compression, entryValues(compression.entries, given, true), matrix.val)) {
      finiteValues(given, 'val');
      if (firstNonFinite(matrix.val) >= 0)
        throw badInput('not-finite', 'The sum of duplicate entries overflows. Scale the matrix down.');
    }
    if (matrix.symmetry === 'hermitian' || matrix.symmetry === 'skew-symmetric') this.checkDiagonal(matrix);
    return matrix;
  }

  /** A diagonal entry is its own mirror image. */
  private checkDiagonal({ n, ptr, row, val, symmetry, field }: CompressedMatrix): void {
    const width = widthOf(field);
    for (let j = 0; j < n; j++) {
      if (ptr[j] === ptr[j + 1] || row[ptr[j]] !== j) continue;
      const re = val[ptr[j] * width];
      const im = width === 2 ? val[ptr[j] * 2 + 1] : 0;
      if (symmetry === 'hermitian' ? Math.abs(im) > ROUNDING * Math.abs(re) : re !== 0 || im !== 0) {
        const at = j + this.compression.entries.shape.indexBase;
        const due = symmetry === 'hermitian' ? 'real' : 'zero';
        throw badInput(
          'bad-diagonal',
          `The diagonal of a ${symmetry} matrix is ${due}, but entry (${at}, ${at}) is not.`,
        );
      }
      if (width === 2) val[ptr[j] * 2 + 1] = 0;
    }
  }
}

/** A checked copy of any matrix, in compressed columns. A pattern's entries count as 1. */
export function compressed(source: Matrix): CompressedMatrix {
  const matrix = gathered(source);
  const structure = new Structure(matrix, false);
  return structure.fill(structure.allocate(), structure.valuesOrOnes(matrix));
}
