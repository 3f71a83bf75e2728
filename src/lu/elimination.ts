import { NONE } from '../ordering/graph';
import { scratchIntegers, scratchRealRoom, scratchRoom } from '../ordering/scratch';
import type { int, Listener, ValuedPattern } from '../portable/types';
import type { BlockForm } from './block-form';
import { extended } from './list-file';
import type { Tolerances } from './tolerances';

/** Dense code takes nothing of a lower order: setting it up would cost more than it gains. */
const LEAST_DENSE_ORDER = 32;
/** It judges rank less surely, having no test by rows, so it takes a deficient block only where time demands. */
const LEAST_DEFICIENT_DENSE_ORDER = 256;
/** Nor could its 4 GiB hold more than this. */
const MOST_DENSE_ENTRIES = 536870912;

/** What an elimination tells its listener. After the last two it cannot go on. */
export const enum News {
  /** With the share of the columns that is done. */
  Progress,
  LeftDiagonal,
  WorkLimit,
  Overflow,
}

/** The operations between two reports of progress. */
const REPORT_WORK = 262144;

/** The record of a Gaussian elimination, step by step, in the matrix's own row and column numbers. */
export class Elimination {
  /** The rows and the columns that have a position so far. */
  rows: int = 0;
  columns: int = 0;
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
  readonly pivot: Float64Array;
  /** Where the multipliers of each step start. */
  readonly lowerStart: Int32Array;
  lowerRow: Int32Array;
  lowerValue: Float64Array;
  lowerCount: int = 0;
  /** Entries above the diagonal. Those of a column come in an order that substitution can follow. */
  upperPosition: Int32Array;
  upperColumn: Int32Array;
  upperValue: Float64Array;
  upperCount: int = 0;
  /** How many of each column's entries lie above its block. They come first, and are the matrix's own. */
  readonly aboveBlock: Int32Array;
  /** The block, first position, rows and columns of each dense tail. Then their matrices, one after another. */
  tailShapes: Int32Array = new Int32Array(0);
  tailValues: Float64Array = new Float64Array(0);
  tailCount: int = 0;
  tailEntries: int = 0;
  flops: number = 0;
  dropped: int = 0;
  private reportAt: number = 0;

  constructor(
    readonly matrix: ValuedPattern,
    readonly form: BlockForm,
    readonly tolerances: Tolerances,
    readonly listener: Listener,
  ) {
    const { m, n, ptr } = matrix;
    this.rowPosition = scratchRoom(m).fill(NONE);
    this.columnPosition = scratchRoom(n).fill(NONE);
    this.pivot = scratchRealRoom(n);
    this.lowerStart = scratchIntegers(n + 1);
    this.aboveBlock = scratchIntegers(n);
    const capacity = ptr[n] + (ptr[n] >> 2);
    this.lowerRow = scratchRoom(capacity);
    this.lowerValue = scratchRealRoom(capacity);
    this.upperPosition = scratchRoom(capacity);
    this.upperColumn = scratchRoom(capacity);
    this.upperValue = scratchRealRoom(capacity);
  }

  /** Whether a block has ended with a column without a pivot that the form did not expect. */
  lacksPivots(block: int): boolean {
    return !this.form.deficient && this.columns < this.form.blockStart[block + 1];
  }

  /** Makes room for this many more multipliers. */
  reserveLower(count: int): void {
    const { lowerCount } = this;
    if (lowerCount + count <= this.lowerRow.length) return;
    this.lowerRow = extended(this.lowerRow, scratchRoom(2 * (lowerCount + count)));
    this.lowerValue = extended(this.lowerValue, scratchRealRoom(this.lowerRow.length));
  }

  addUpper(position: int, column: int, value: number): void {
    const at = this.upperCount++;
    if (at === this.upperValue.length) this.enlargeUpper(at);
    this.upperPosition[at] = position;
    this.upperColumn[at] = column;
    this.upperValue[at] = value;
  }

  /** Ends a step, whose multipliers have been added. */
  addPivot(row: int, column: int, value: number): void {
    if (!(Math.abs(value) < Infinity)) this.listener.tell(News.Overflow, 0);
    this.rowPosition[row] = this.rows++;
    this.placeColumn(column, value);
    if (this.flops + this.columns >= this.reportAt) this.report();
  }

  /** Whether dense code takes a reduced matrix of this shape. */
  suitsDense(rows: int, columns: int): boolean {
    if (this.tailEntries + rows * columns > MOST_DENSE_ENTRIES) return false;
    return Math.min(rows, columns) >= (this.form.deficient ? LEAST_DEFICIENT_DENSE_ORDER : LEAST_DENSE_ORDER);
  }

  /** Gives these rows and columns the next positions. Returns the start in `tailValues` of their matrix, still zero. */
  addTail(block: int, rows: Int32Array, columns: Int32Array): int {
    const origin = this.tailEntries;
    this.tailEntries += Math.imul(rows.length, columns.length);
    if (this.tailEntries > this.tailValues.length)
      this.tailValues = extended(this.tailValues, new Float64Array(this.tailEntries + origin));
    const at = 4 * this.tailCount++;
    if (at === this.tailShapes.length) this.tailShapes = extended(this.tailShapes, new Int32Array(2 * at + 4));
    this.tailShapes[at] = block;
    this.tailShapes[at + 1] = this.columns;
    this.tailShapes[at + 2] = rows.length;
    this.tailShapes[at + 3] = columns.length;
    for (let k = 0; k < rows.length; k++) this.rowPosition[rows[k]] = this.rows++;
    for (let k = 0; k < columns.length; k++) this.placeColumn(columns[k], 1);
    return origin;
  }

  /** The rows of a block that have no position yet. */
  rowsLeft(block: int): Int32Array {
    const { rowOrder, blockStart } = this.form;
    const rows = new Int32Array(this.rowEnd(block) - this.rows);
    for (let at = blockStart[block], count = 0; count < rows.length; at++) {
      if (this.rowPosition[rowOrder[at]] === NONE) rows[count++] = rowOrder[at];
    }
    return rows;
  }

  /** Where a block's rows end. */
  rowEnd(block: int): int {
    return this.form.triangular.length === 1 ? this.matrix.m : this.form.blockStart[block + 1];
  }

  private placeColumn(column: int, pivot: number): void {
    this.pivot[this.columns] = pivot;
    this.columnPosition[column] = this.columns++;
    this.lowerStart[this.columns] = this.lowerCount;
  }

  private report(): void {
    if (this.flops > this.tolerances.workLimit * this.matrix.row.length) this.listener.tell(News.WorkLimit, 0);
    this.reportAt = this.flops + this.columns + REPORT_WORK;
    this.listener.tell(News.Progress, this.columns / this.matrix.n);
  }

  private enlargeUpper(used: int): void {
    this.upperPosition = extended(this.upperPosition, scratchRoom(2 * used + 1));
    this.upperColumn = extended(this.upperColumn, scratchRoom(2 * used + 1));
    this.upperValue = extended(this.upperValue, scratchRealRoom(2 * used + 1));
  }

  /** Takes a triangular block as it stands, as far as its diagonal allows. */
  takeTriangle(block: int): void {
    const { ptr, row, val } = this.matrix;
    const { rowOrder, columnOrder, blockStart } = this.form;
    for (let position = blockStart[block]; position < blockStart[block + 1]; position++) {
      const j = columnOrder[position];
      let pivot: number = 0;
      for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
        if (row[k] === rowOrder[position]) pivot = val[k];
        else this.addUpper(this.rowPosition[row[k]], j, val[k]);
      }
      if (Math.abs(pivot) <= this.tolerances.zeroEntry) return;
      this.aboveBlock[j] = ptr[j + 1] - ptr[j] - 1;
      this.addPivot(rowOrder[position], j, pivot);
    }
  }
}
