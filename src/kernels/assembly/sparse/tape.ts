// A refactorization as a list of operations `target -= a * b` on fixed addresses (Gustavson, Liniger and Willoughby,
// 1970). Where columns hold two or three entries, the ends of the loops in refactorize.ts cost more than their arithmetic.
import { divide, fromReal, magnitude, multiply, Scalar, SCALAR, subtract } from 'arithmetic';
import { intAt, setInt } from '../memory/ints';
import { Factors, scalarAt } from './factors';

const OPERATION: usize = 12;

/** A tape starts with the constant -1, by which an entry of the matrix is added. Then come the columns' starts. */
function startsOf(tape: usize): usize {
  return tape + SCALAR;
}

function write(at: usize, target: usize, a: usize, b: usize): usize {
  store<usize>(at, target);
  store<usize>(at, a, 4);
  store<usize>(at, b, 8);
  return at + OPERATION;
}

/** Notes in `homes` where each of these entries of a column is stored. */
function noteHomes(homes: usize, index: usize, value: usize, first: i32, end: i32): void {
  for (let k = first; k < end; k++) setInt(homes, intAt(index, k), <i32>scalarAt(value, k));
}

/** Writes the operations of the columns from `first` up to `end` at `at`, in refactorize.ts's order. Returns their end. */
export function recordLuColumns(factors: Factors, tape: usize, first: i32, end: i32, at: usize): usize {
  const homes = factors.work;
  const lowerStart = factors.lowerStart;
  const lowerIndex = factors.lowerIndex;
  const lowerValue = factors.lowerValue;
  store<Scalar>(tape, fromReal(-1));
  for (let position = first; position < end; position++) {
    setInt(startsOf(tape), position, <i32>at);
    const upperEnd = intAt(factors.upperStart, position + 1);
    const pivot = scalarAt(factors.pivot, position);
    noteHomes(homes, factors.upperIndex, factors.upperValue, intAt(factors.upperStart, position), upperEnd);
    noteHomes(homes, lowerIndex, lowerValue, intAt(lowerStart, position), intAt(lowerStart, position + 1));
    setInt(homes, position, <i32>pivot);
    const column = intAt(factors.columnOrder, position);
    let diagonal: usize = 0;
    for (let k = intAt(factors.matrixStart, column), last = intAt(factors.matrixStart, column + 1); k < last; k++) {
      const row = intAt(factors.matrixIndex, k);
      if (row == position) diagonal = scalarAt(factors.matrixValue, k);
      else at = write(at, intAt(homes, row), scalarAt(factors.matrixValue, k), tape);
    }
    for (let k = intAt(factors.upperSplit, position); k < upperEnd; k++) {
      const step = intAt(factors.upperIndex, k);
      const factor = scalarAt(factors.upperValue, k);
      for (let below = intAt(lowerStart, step), last = intAt(lowerStart, step + 1); below < last; below++) {
        at = write(at, intAt(homes, intAt(lowerIndex, below)), scalarAt(lowerValue, below), factor);
      }
    }
    if (diagonal) at = write(at, pivot, diagonal, tape);
  }
  setInt(startsOf(tape), end, <i32>at);
  return at;
}

function clear(values: usize, first: i32, end: i32): void {
  memory.fill(scalarAt(values, first), 0, <usize>(end - first) * SCALAR);
}

/** `refactorizeLuColumns`, from the tape. */
export function replayLuColumns(
  factors: Factors,
  tape: usize,
  first: i32,
  end: i32,
  threshold: f64,
  zeroPivot: f64,
): f64 {
  const starts = startsOf(tape);
  const pivots = factors.pivot;
  const lowerStart = factors.lowerStart;
  const lowerValue = factors.lowerValue;
  clear(pivots, first, end);
  clear(lowerValue, intAt(lowerStart, first), intAt(lowerStart, end));
  clear(factors.upperValue, intAt(factors.upperStart, first), intAt(factors.upperStart, end));
  let updates = 0;
  for (
    let position = first, at = <usize>intAt(starts, first), k = intAt(lowerStart, first);
    position < end;
    position++
  ) {
    for (const last = <usize>intAt(starts, position + 1); at < last; at += OPERATION) {
      const target = load<usize>(at);
      const b = load<usize>(at, 8);
      store<Scalar>(
        target,
        subtract(load<Scalar>(target), multiply(load<Scalar>(load<usize>(at, 4)), load<Scalar>(b))),
      );
      updates += <i32>(b != tape);
    }
    const pivot = load<Scalar>(scalarAt(pivots, position));
    const size = magnitude(pivot);
    if (!(size > zeroPivot && size < Infinity)) return -1;
    for (const last = intAt(lowerStart, position + 1); k < last; k++) {
      const entry = load<Scalar>(scalarAt(lowerValue, k));
      if (!(threshold * magnitude(entry) <= size)) return -1;
      store<Scalar>(scalarAt(lowerValue, k), divide(entry, pivot));
    }
  }
  return 2 * <f64>updates + <f64>(intAt(lowerStart, end) - intAt(lowerStart, first));
}
