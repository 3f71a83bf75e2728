// Loops over a real matrix by rows, for the iterative methods. Row i runs from starts[i] to ends[i].
import { intAt, setInt } from '../memory/ints';
import { realAt, setReal } from '../memory/reals';

/** Entries `first` to `end` times x. Two sums halve the chain of additions. */
function rowTimes(first: i32, end: i32, col: usize, val: usize, x: usize): f64 {
  let index = col + ((<usize>first) << 2);
  let value = val + ((<usize>first) << 3);
  let left = end - first;
  let even: f64 = 0;
  let odd: f64 = 0;
  for (; left > 1; left -= 2, index += 8, value += 16) {
    even += load<f64>(value) * load<f64>(x + ((<usize>load<i32>(index)) << 3));
    odd += load<f64>(value, 8) * load<f64>(x + ((<usize>load<i32>(index, 4)) << 3));
  }
  if (left > 0) even += load<f64>(value) * load<f64>(x + ((<usize>load<i32>(index)) << 3));
  return even + odd;
}

/** `y = factor A x`. y may be x if A is strictly upper triangular. */
export function multiplyRows(
  m: i32,
  starts: usize,
  ends: usize,
  col: usize,
  val: usize,
  factor: f64,
  x: usize,
  y: usize,
): void {
  for (let i = 0; i < m; i++)
    setReal(y, i, factor * inline.always(rowTimes(intAt(starts, i), intAt(ends, i), col, val, x)));
}

/** A Gauss-Seidel sweep, forwards for a `step` of 1 and backwards for -1. It keeps what it adds to x in `changes`. */
export function relaxRows(
  m: i32,
  starts: usize,
  ends: usize,
  col: usize,
  val: usize,
  inverseDiagonal: usize,
  b: usize,
  x: usize,
  changes: usize,
  step: i32,
): void {
  for (let i = step > 0 ? 0 : m - 1; <u32>i < <u32>m; i += step) {
    const product = inline.always(rowTimes(intAt(starts, i), intAt(ends, i), col, val, x));
    const change = (realAt(b, i) - product) * realAt(inverseDiagonal, i);
    setReal(changes, i, change);
    setReal(x, i, realAt(x, i) + change);
  }
}

/**
 * Writes the sum of `count` rows, each times its weight, to `used` and `values`, and gives its entries. `places` has an
 * integer for each column, zero before and after: meanwhile, the address of its value.
 */
export function combineRows(
  count: i32,
  rows: usize,
  weights: usize,
  ptr: usize,
  col: usize,
  val: usize,
  places: usize,
  used: usize,
  values: usize,
): i32 {
  let size = 0;
  for (let at = 0; at < count; at++) {
    const weight = realAt(weights, at);
    const row = intAt(rows, at);
    for (let k = intAt(ptr, row), end = intAt(ptr, row + 1); k < end; k++) {
      const j = intAt(col, k);
      const term = weight * realAt(val, k);
      const place = <usize>intAt(places, j);
      if (place != 0) store<f64>(place, load<f64>(place) + term);
      else {
        setInt(places, j, <i32>(values + ((<usize>size) << 3)));
        setInt(used, size, j);
        setReal(values, size++, term);
      }
    }
  }
  for (let at = 0; at < size; at++) setInt(places, intAt(used, at), 0);
  return size;
}

/** Writes the transpose of an m x n pattern, with sorted rows; and of its values unless `val` is 0. `starts` has n + 2 places. */
export function transposeRows(
  m: i32,
  n: i32,
  ptr: usize,
  col: usize,
  val: usize,
  starts: usize,
  rows: usize,
  values: usize,
): void {
  // The counts stand two places on, so that after their sum one place on serves as each row's cursor.
  for (let j = 0; j < n + 2; j++) setInt(starts, j, 0);
  for (let k = 0, end = intAt(ptr, m); k < end; k++)
    setInt(starts, intAt(col, k) + 2, intAt(starts, intAt(col, k) + 2) + 1);
  for (let j = 2; j < n + 2; j++) setInt(starts, j, intAt(starts, j) + intAt(starts, j - 1));
  for (let i = 0, k = 0; i < m; i++) {
    for (const end = intAt(ptr, i + 1); k < end; k++) {
      const cursor = intAt(col, k) + 1;
      const at = intAt(starts, cursor);
      setInt(starts, cursor, at + 1);
      setInt(rows, at, i);
      if (val != 0) setReal(values, at, realAt(val, k));
    }
  }
}
