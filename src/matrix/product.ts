import { addSizes } from '../portable/arithmetic';
import type { ValuedPattern } from '../portable/types';
import { modulus } from './arrays';
import { MIRROR } from './shape';
import type { CompressedMatrix, Unassembled } from './types';

/** What a product leaves for each row, side by side, since a scattered entry adds to all of it. */
export const enum RowSum {
  /** `|A| |x|`. */
  Size = 0,
  /** `|A|` times ones. */
  Norm = 1,
  /** `A x`, then for a complex matrix its imaginary part. */
  Product = 2,
}

/** The numbers in each row's record, for values of this width. */
export function rowSumStride(width: number): number {
  return RowSum.Product + width;
}

function sumGeneral({ n, ptr, row, val }: ValuedPattern, x: Float64Array, sums: Float64Array): void {
  for (let j = 0, k = 0; j < n; j++) {
    const factor = x[j];
    for (const end = ptr[j + 1]; k < end; k++) {
      const at = Math.imul(3, row[k]);
      const value = val[k];
      sums[at + RowSum.Product] += value * factor;
      addSizes(sums, at, value * factor, value);
    }
  }
}

function sumTransposed({ n, ptr, row, val }: ValuedPattern, x: Float64Array, sums: Float64Array): void {
  for (let j = 0, k = 0; j < n; j++) {
    let product: number = 0,
      size: number = 0,
      norm: number = 0;
    for (const end = ptr[j + 1]; k < end; k++) {
      const term = val[k] * x[row[k]];
      product += term;
      size += Math.abs(term);
      norm += Math.abs(val[k]);
    }
    sums[3 * j + RowSum.Product] = product;
    sums[3 * j + RowSum.Norm] = norm;
    sums[3 * j] = size;
  }
}

/** A stored entry counts `own` times, and its mirror image `mirror` times. */
function sumMirrored(
  { n, ptr, row, val }: ValuedPattern,
  x: Float64Array,
  sums: Float64Array,
  own: number,
  mirror: number,
): void {
  for (let j = 0, k = 0; j < n; j++) {
    const factor = own * x[j];
    const end = ptr[j + 1];
    const diagonal = k < end && row[k] === j ? val[k++] : 0;
    let product = diagonal * x[j],
      size = Math.abs(product),
      norm = Math.abs(diagonal);
    for (; k < end; k++) {
      const i = row[k];
      const at = Math.imul(3, i);
      const value = val[k];
      const mirrored = value * x[i];
      sums[at + RowSum.Product] += value * factor;
      addSizes(sums, at, value * factor, value);
      product += mirrored;
      size += Math.abs(mirrored);
      norm += Math.abs(value);
    }
    sums[3 * j + RowSum.Product] += mirror * product;
    sums[3 * j + RowSum.Norm] += norm;
    sums[3 * j] += size;
  }
}

function sumComplex(
  { n, ptr, row, val, symmetry }: CompressedMatrix,
  x: Float64Array,
  sums: Float64Array,
  transpose: boolean,
): void {
  const add = (i: number, j: number, re: number, im: number): void => {
    const at = 4 * (transpose ? j : i);
    const from = 2 * (transpose ? i : j);
    const termRe = re * x[from] - im * x[from + 1];
    const termIm = re * x[from + 1] + im * x[from];
    sums[at + RowSum.Product] += termRe;
    sums[at + RowSum.Product + 1] += termIm;
    sums[at + RowSum.Norm] += modulus(re, im);
    sums[at] += modulus(termRe, termIm);
  };
  const [reSign, imSign] = MIRROR[symmetry];
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      add(row[k], j, val[2 * k], val[2 * k + 1]);
      if (reSign !== 0 && row[k] !== j) add(j, row[k], reSign * val[2 * k], imSign * val[2 * k + 1]);
    }
  }
}

/** Sizes are summed piece by piece, so they bound those of the assembled matrix. */
function sumPieces(pieces: Unassembled, x: Float64Array, sums: Float64Array): void {
  const add = (i: number, j: number, value: number): void => {
    sums[3 * i + RowSum.Product] += value * x[j];
    sums[3 * i + RowSum.Norm] += Math.abs(value);
    sums[3 * i] += Math.abs(value * x[j]);
  };
  pieces.forEachEntry((i, j, value) => {
    add(i, j, value);
    if (i !== j) add(j, i, value);
  });
}

/** `sumRows` for a real, assembled matrix, in which an entry's mirror image is `mirror` times the entry. */
export function sumRealRows(
  matrix: ValuedPattern,
  mirror: number,
  x: Float64Array,
  sums: Float64Array,
  transpose: boolean,
): void {
  if (mirror !== 0) sumMirrored(matrix, x, sums, transpose ? mirror : 1, transpose ? 1 : mirror);
  else if (transpose) sumTransposed(matrix, x, sums);
  else sumGeneral(matrix, x, sums);
}

/** Writes each row's record over zeros, in one pass over the matrix. The transpose is not conjugated. */
export function sumRows(matrix: CompressedMatrix, x: Float64Array, sums: Float64Array, transpose: boolean): void {
  if (matrix.unassembled) sumPieces(matrix.unassembled, x, sums);
  else if (matrix.field === 'complex') sumComplex(matrix, x, sums, transpose);
  else sumRealRows(matrix, MIRROR[matrix.symmetry][0], x, sums, transpose);
}
