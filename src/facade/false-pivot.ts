// Rounding can leave a zero pivot above the zero level, under any pivoting. By its size it cannot be told from the
// true pivot of an ill-conditioned matrix, but it can by whether the matrix bears it out.
import type { Factorizer } from '../contract/backend';
import { largestMagnitude } from '../matrix/arrays';
import { columnsOf } from '../matrix/columns';
import { widthOf, type CompressedMatrix } from '../matrix/types';
import { norm } from '../matrix/vectors';
import { equationsAt } from './equations';

/** The true pivot over the computed one was about 1e-6 or less for singular matrices, and from 0.07 up for Hilbert's. */
const FALSE_RATIO = 1 / 32;

/** Leading parts of some 20 bits on one grid, whose products add up without rounding, and the rest. */
function split(values: Float64Array): Float64Array[] {
  const shift = 2 ** 33 * largestMagnitude(values, 1);
  const leading = values.map((value) => value + shift - shift);
  return [leading, values.map((value, k) => value - leading[k])];
}

/** `-A z`, with a millionth of the usual rounding. */
function preciseImage(matrix: CompressedMatrix, z: Float64Array): Float64Array {
  const { m, field, row, val, scale } = matrix;
  const column = scale && columnsOf(matrix);
  let image: Float64Array = new Float64Array(m * widthOf(field));
  for (const part of split(column ? val.map((value, k) => value * scale[row[k]] * scale[column[k]]) : val))
    for (const piece of split(z)) image = equationsAt({ ...matrix, val: part }, image, piece).residual;
  return image;
}

/**
 * Whether the pivot behind the near null vector `z` is nearly all rounding. Solving for `A z` gives back z times the true
 * pivot over the computed one. It writes over `z`.
 */
export function isFalsePivot(factorizer: Factorizer, scaled: CompressedMatrix, z: Float64Array): boolean {
  const size = norm(z);
  factorizer.solve(preciseImage(scaled, z), z, { nrhs: 1, transpose: false });
  return norm(z) < FALSE_RATIO * size;
}
