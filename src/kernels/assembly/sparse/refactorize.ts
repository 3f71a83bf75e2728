// New values in the pattern and pivot order of an earlier sparse LU. The work vector is zero between columns.
import { add, divide, fromReal, magnitude, Scalar } from 'arithmetic';
import { intAt } from '../memory/ints';
import { Factors, scalarAt, subtractSparse } from './factors';

/** Computes a column's part above the diagonal, and leaves the rest in the work vector. Returns the flops. */
export function reduceLuColumn(factors: Factors, position: i32): f64 {
  const work = factors.work;
  const column = intAt(factors.columnOrder, position);
  const matrixIndex = factors.matrixIndex;
  const matrixValue = factors.matrixValue;
  for (let k = intAt(factors.matrixStart, column), end = intAt(factors.matrixStart, column + 1); k < end; k++) {
    store<Scalar>(scalarAt(work, intAt(matrixIndex, k)), load<Scalar>(scalarAt(matrixValue, k)));
  }
  // As in the solve, the updates are summed apart from the entry, which in a hub's column is far larger than they are.
  const diagonal = load<Scalar>(scalarAt(work, position));
  store<Scalar>(scalarAt(work, position), fromReal(0));
  const upperIndex = factors.upperIndex;
  const upperValue = factors.upperValue;
  const lowerStart = factors.lowerStart;
  const lowerIndex = factors.lowerIndex;
  const lowerValue = factors.lowerValue;
  const split = intAt(factors.upperSplit, position);
  let updates = 0;
  for (let k = intAt(factors.upperStart, position), end = intAt(factors.upperStart, position + 1); k < end; k++) {
    const step = intAt(upperIndex, k);
    const factor = load<Scalar>(scalarAt(work, step));
    store<Scalar>(scalarAt(work, step), fromReal(0));
    store<Scalar>(scalarAt(upperValue, k), factor);
    if (k < split) continue;
    const first = intAt(lowerStart, step);
    const last = intAt(lowerStart, step + 1);
    inline.always(subtractSparse(work, lowerIndex, lowerValue, first, last, factor));
    updates += last - first;
  }
  store<Scalar>(scalarAt(work, position), add(diagonal, load<Scalar>(scalarAt(work, position))));
  return 2 * <f64>updates;
}

/** Computes the columns from `first` up to `end`. Returns the flops, or -1 at a pivot that is zero or unstable. */
export function refactorizeLuColumns(factors: Factors, first: i32, end: i32, threshold: f64, zeroPivot: f64): f64 {
  const work = factors.work;
  const lowerIndex = factors.lowerIndex;
  const lowerValue = factors.lowerValue;
  let flops: f64 = 0;
  for (let position = first; position < end; position++) {
    flops += inline.always(reduceLuColumn(factors, position));
    const pivot = load<Scalar>(scalarAt(work, position));
    const size = magnitude(pivot);
    if (!(size > zeroPivot && size < Infinity)) return -1;
    store<Scalar>(scalarAt(work, position), fromReal(0));
    store<Scalar>(scalarAt(factors.pivot, position), pivot);
    const start = intAt(factors.lowerStart, position);
    const last = intAt(factors.lowerStart, position + 1);
    for (let k = start; k < last; k++) {
      const source = scalarAt(work, intAt(lowerIndex, k));
      const entry = load<Scalar>(source);
      if (!(threshold * magnitude(entry) <= size)) return -1;
      store<Scalar>(source, fromReal(0));
      store<Scalar>(scalarAt(lowerValue, k), divide(entry, pivot));
    }
    flops += <f64>(last - start);
  }
  return flops;
}

export function smallestLuPivot(factors: Factors, count: i32): f64 {
  let smallest = Infinity;
  for (let k = 0, pivot = factors.pivot; k < count; k++) {
    const size = magnitude(load<Scalar>(scalarAt(pivot, k)));
    if (size < smallest) smallest = size;
  }
  return smallest;
}
