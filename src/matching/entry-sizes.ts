import { widthOf, type CompressedPattern } from '../matrix/types';
import type { int } from '../portable/types';

/** The compressed columns of a square matrix, whose values are `width` numbers each. */
export interface ScalarColumns {
  readonly n: int;
  readonly ptr: Int32Array;
  readonly row: Int32Array;
  readonly val: Float64Array;
  readonly width: int;
}

export function scalarColumnsOf({ n, ptr, row, field }: CompressedPattern, val: Float64Array): ScalarColumns {
  return { n, ptr, row, val, width: widthOf(field) };
}

/** About the size of entry k. */
export function sizeOf({ val, width }: ScalarColumns, k: int): number {
  return width === 1 ? Math.abs(val[k]) : Math.abs(val[2 * k]) + Math.abs(val[2 * k + 1]);
}

/** The size of a diagonal entry of a lower triangle. */
export function diagonalOfLower(lower: ScalarColumns, j: int): number {
  const { ptr, row } = lower;
  return ptr[j] < ptr[j + 1] && row[ptr[j]] === j ? sizeOf(lower, ptr[j]) : 0;
}
