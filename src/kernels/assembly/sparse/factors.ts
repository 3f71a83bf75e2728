import { multiply, Scalar, SCALAR, subtract } from 'arithmetic';
import { intAt } from '../memory/ints';

/** The arrays of LuFactors in src/lu/factors.ts, and the matrix to refactorize. */
@unmanaged
export class Factors {
  blockStart: usize;
  pivot: usize;
  lowerStart: usize;
  lowerIndex: usize;
  lowerValue: usize;
  upperStart: usize;
  upperSplit: usize;
  upperIndex: usize;
  upperValue: usize;
  columnOrder: usize;
  /** The matrix in its own order of columns, with positions for row indices. */
  matrixStart: usize;
  matrixIndex: usize;
  matrixValue: usize;
  /** One scalar for each position. */
  work: usize;
  /** The right-hand side of a solve with L, at each position. */
  given: usize;
}

/** The address of element `index` of an array of scalars. */
export function scalarAt(array: usize, index: i32): usize {
  return array + <usize>index * SCALAR;
}

/** Subtracts `factor` times the entries of a sparse vector, from `first` up to `end`, from `work`. */
export function subtractSparse(work: usize, index: usize, value: usize, first: i32, end: i32, factor: Scalar): void {
  for (let k = first; k < end; k++) {
    const target = scalarAt(work, intAt(index, k));
    store<Scalar>(target, subtract(load<Scalar>(target), multiply(load<Scalar>(scalarAt(value, k)), factor)));
  }
}
