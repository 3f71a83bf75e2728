import { modulus } from './arrays';
import { MIRROR } from './shape';
import type { CompressedMatrix } from './types';

function subtractGeneral(
  { n, ptr, row, val }: CompressedMatrix,
  x: Float64Array,
  y: Float64Array,
  size: Float64Array,
): void {
  for (let j = 0, k = 0; j < n; j++) {
    const factor = x[j];
    for (const end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      const term = val[k] * factor;
      y[i] -= term;
      size[i] += Math.abs(term);
    }
  }
}

function subtractTransposed(
  { n, ptr, row, val }: CompressedMatrix,
  x: Float64Array,
  y: Float64Array,
  size: Float64Array,
): void {
  for (let j = 0, k = 0; j < n; j++) {
    let sum = 0;
    let sizes = 0;
    for (const end = ptr[j + 1]; k < end; k++) {
      const term = val[k] * x[row[k]];
      sum += term;
      sizes += Math.abs(term);
    }
    y[j] -= sum;
    size[j] += sizes;
  }
}

/** A stored entry counts `own` times, and its mirror image `mirror` times. */
function subtractMirrored(
  { n, ptr, row, val }: CompressedMatrix,
  x: Float64Array,
  y: Float64Array,
  size: Float64Array,
  own: number,
  mirror: number,
): void {
  for (let j = 0, k = 0; j < n; j++) {
    const factor = own * x[j];
    const end = ptr[j + 1];
    let sum = k < end && row[k] === j ? val[k++] * x[j] : 0;
    let sizes = Math.abs(sum);
    for (; k < end; k++) {
      const i = row[k];
      const term = val[k] * factor;
      const mirrored = val[k] * x[i];
      y[i] -= term;
      size[i] += Math.abs(term);
      sum += mirrored;
      sizes += Math.abs(mirrored);
    }
    y[j] -= mirror * sum;
    size[j] += sizes;
  }
}

function subtractComplex(
  { n, ptr, row, val, symmetry }: CompressedMatrix,
  x: Float64Array,
  y: Float64Array,
  size: Float64Array,
  transpose: boolean,
): void {
  const subtract = (i: number, j: number, re: number, im: number): void => {
    const to = transpose ? j : i;
    const from = 2 * (transpose ? i : j);
    const termRe = re * x[from] - im * x[from + 1];
    const termIm = re * x[from + 1] + im * x[from];
    y[2 * to] -= termRe;
    y[2 * to + 1] -= termIm;
    size[to] += modulus(termRe, termIm);
  };
  const [reSign, imSign] = MIRROR[symmetry];
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      subtract(row[k], j, val[2 * k], val[2 * k + 1]);
      if (reSign !== 0 && row[k] !== j) subtract(j, row[k], reSign * val[2 * k], imSign * val[2 * k + 1]);
    }
  }
}

/** Subtracts `A x` from `y` and adds `|A| |x|` to `size`, in one pass. The transpose is not conjugated. */
export function subtractProduct(
  matrix: CompressedMatrix,
  x: Float64Array,
  y: Float64Array,
  size: Float64Array,
  transpose: boolean,
): void {
  const mirror = MIRROR[matrix.symmetry][0];
  if (matrix.field === 'complex') subtractComplex(matrix, x, y, size, transpose);
  else if (mirror !== 0) subtractMirrored(matrix, x, y, size, transpose ? mirror : 1, transpose ? 1 : mirror);
  else if (transpose) subtractTransposed(matrix, x, y, size);
  else subtractGeneral(matrix, x, y, size);
}
