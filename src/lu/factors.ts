import { countsToStarts } from '../matrix/arrays';
import { NONE } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import type { int } from '../portable/types';
import type { Elimination } from './elimination';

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

/** The factors, with each array replaced by its copy. */
export function copyFactors(factors: LuFactors, copy: (array: Int32Array | Float64Array) => unknown): LuFactors {
  return Object.fromEntries(Object.entries(factors).map(([name, array]) => [name, copy(array)])) as never;
}

/** All that an elimination leaves. */
export interface Eliminated {
  readonly factors: LuFactors;
  /** The position of each entry's row. */
  readonly entryPosition: Int32Array;
  /** The block, first position, rows and columns of each end of a block that is left to dense code. */
  readonly tailShapes: Int32Array;
  /** Their reduced matrices, column after column. */
  readonly tailValues: Float64Array;
  readonly flops: number;
  readonly dropped: int;
}

/** Gives the positions from `placed` on to those that have none, and returns the order. */
function completeOrder(position: Int32Array, placed: int): Int32Array {
  for (let i = 0; placed < position.length; i++) if (position[i] === NONE) position[i] = placed++;
  return inversePermutation(position);
}

function positionsOf(rows: Int32Array, count: int, rowPosition: Int32Array): Int32Array {
  const positions = new Int32Array(count);
  for (let k = 0; k < count; k++) positions[k] = rowPosition[rows[k]];
  return positions;
}

/** Renames the columns of U's entries to positions, and says where each position's entries start. */
function upperStarts({ upperCount, upperColumn, columnPosition }: Elimination): Int32Array {
  const counts = new Int32Array(columnPosition.length + 1);
  for (let k = 0; k < upperCount; k++) {
    upperColumn[k] = columnPosition[upperColumn[k]];
    counts[upperColumn[k] + 1]++;
  }
  return countsToStarts(counts);
}

/** Sorts U by columns, keeping the order within each. A column without a pivot plays no part in a solve. */
function collectFactors(record: Elimination): LuFactors {
  const { columns, lowerCount, upperCount, upperColumn, upperPosition, upperValue: values, aboveBlock } = record;
  const rowOrder = completeOrder(record.rowPosition, record.rows);
  const columnOrder = completeOrder(record.columnPosition, columns);
  const blockStart = record.form.blockStart.slice();
  blockStart[blockStart.length - 1] = columns;

  const next = upperStarts(record);
  const upperStart = next.slice(0, columns + 1);
  const upperSplit = new Int32Array(columns);
  for (let at = 0; at < columns; at++) upperSplit[at] = upperStart[at] + aboveBlock[columnOrder[at]];
  const upperIndex = new Int32Array(upperStart[columns]);
  const upperValue = new Float64Array(upperStart[columns]);
  for (let k = 0; k < upperCount; k++) {
    if (upperColumn[k] >= columns) continue;
    const to = next[upperColumn[k]]++;
    upperIndex[to] = upperPosition[k];
    upperValue[to] = values[k];
  }
  return {
    rowOrder,
    columnOrder,
    blockStart,
    pivot: record.pivot.slice(0, columns),
    lowerStart: record.lowerStart.slice(0, columns + 1),
    lowerIndex: positionsOf(record.lowerRow, lowerCount, record.rowPosition),
    lowerValue: record.lowerValue.slice(0, lowerCount),
    upperStart,
    upperSplit,
    upperIndex,
    upperValue,
  };
}

/** The outcome of a finished elimination, whose record it uses up. */
export function collect(record: Elimination): Eliminated {
  const { matrix, rowPosition, tailValues, flops, dropped } = record;
  return {
    factors: collectFactors(record),
    entryPosition: positionsOf(matrix.row, matrix.row.length, rowPosition),
    tailShapes: record.tailShapes.slice(0, 4 * record.tailCount),
    tailValues,
    flops,
    dropped,
  };
}
