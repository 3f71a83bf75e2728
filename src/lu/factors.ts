import { NONE } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import type { Elimination } from './elimination';

/** A source of arrays with any contents. */
export interface Storage {
  integers(length: number): Int32Array;
  reals(length: number): Float64Array;
}

/** The factors of each diagonal block and the entries above it, by columns, with positions for indices. */
export interface LuFactors {
  /** The row and the column at each position. Those without a pivot come last. */
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  /** Where each block starts, then where the columns that are stored end. */
  readonly blockStart: Int32Array;
  /** The diagonal of U; 1 in a dense tail. */
  readonly pivot: Float64Array;
  /** L, without its unit diagonal. */
  readonly lowerStart: Int32Array;
  readonly lowerIndex: Int32Array;
  readonly lowerValue: Float64Array;
  /** A column holds the matrix's own entries above its block, then from `upperSplit` those of U. */
  readonly upperStart: Int32Array;
  readonly upperSplit: Int32Array;
  readonly upperIndex: Int32Array;
  readonly upperValue: Float64Array;
}

/** Gives the positions from `placed` on to those that have none, and returns the order. */
function completeOrder(position: Int32Array, placed: number, storage: Storage): Int32Array {
  for (let i = 0; placed < position.length; i++) if (position[i] === NONE) position[i] = placed++;
  return inversePermutation(position, storage.integers(position.length));
}

function collectLower(record: Elimination, storage: Storage): Pick<LuFactors, `lower${'Start' | 'Index' | 'Value'}`> {
  const { lowerCount, lowerRow, rowPosition, columns } = record;
  const lowerStart = storage.integers(columns + 1);
  const lowerIndex = storage.integers(lowerCount);
  const lowerValue = storage.reals(lowerCount);
  lowerStart.set(record.lowerStart.subarray(0, columns + 1));
  lowerValue.set(record.lowerValue.subarray(0, lowerCount));
  for (let k = 0; k < lowerCount; k++) lowerIndex[k] = rowPosition[lowerRow[k]];
  return { lowerStart, lowerIndex, lowerValue };
}

/** Sorts U by columns, keeping the order within each. A column without a pivot plays no part in a solve. */
function collectUpper(
  record: Elimination,
  columnOrder: Int32Array,
  storage: Storage,
): Pick<LuFactors, `upper${'Start' | 'Split' | 'Index' | 'Value'}`> {
  const { upperCount, upperColumn, upperPosition, upperValue: values, aboveBlock, columns } = record;
  const next = record.scratch.integers(columnOrder.length);
  for (let k = 0; k < upperCount; k++) next[upperColumn[k]]++;
  const upperStart = storage.integers(columns + 1);
  const upperSplit = storage.integers(columns);
  let total = 0;
  for (let position = 0; position < columns; position++) {
    const j = columnOrder[position];
    const count = next[j];
    upperStart[position] = next[j] = total;
    upperSplit[position] = total + aboveBlock[j];
    total += count;
  }
  upperStart[columns] = total;
  for (let position = columns; position < columnOrder.length; position++) next[columnOrder[position]] = NONE;
  const upperIndex = storage.integers(total);
  const upperValue = storage.reals(total);
  for (let k = 0; k < upperCount; k++) {
    const to = next[upperColumn[k]];
    if (to === NONE) continue;
    next[upperColumn[k]] = to + 1;
    upperIndex[to] = upperPosition[k];
    upperValue[to] = values[k];
  }
  return { upperStart, upperSplit, upperIndex, upperValue };
}

/** The factors of a finished elimination, which gives every row and column a position in the record too. */
export function collectFactors(record: Elimination, storage: Storage): LuFactors {
  const rowOrder = completeOrder(record.rowPosition, record.rows, storage);
  const columnOrder = completeOrder(record.columnPosition, record.columns, storage);
  const blockStart = storage.integers(record.form.blockStart.length);
  blockStart.set(record.form.blockStart);
  blockStart[blockStart.length - 1] = record.columns;
  const pivot = storage.reals(record.columns);
  pivot.set(record.pivot.subarray(0, record.columns));
  const triangles = { ...collectLower(record, storage), ...collectUpper(record, columnOrder, storage) };
  return { rowOrder, columnOrder, blockStart, pivot, ...triangles };
}
