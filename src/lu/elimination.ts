import type { BackendContext } from '../contract/backend';
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { breakdownError } from '../kernels/outcome';
import type { CompressedMatrix } from '../matrix/types';
import { NONE } from '../ordering/graph';
import type { Scratch } from '../ordering/scratch';
import type { BlockForm } from './block-form';
import { extended } from './list-file';
import { tolerancesIn, type Tolerances } from './tolerances';

/** Dense code takes nothing of a lower order: setting it up would cost more than it gains. */
const LEAST_DENSE_ORDER = 32;
/** It judges rank less surely, having no test by rows, so it takes a deficient block only where time demands. */
const LEAST_DEFICIENT_DENSE_ORDER = 256;

/** The end of a block, left to dense code. */
export interface DenseTail {
  readonly block: number;
  /** The position of its first row and column. */
  readonly first: number;
  readonly rows: number;
  readonly columns: number;
  /** The reduced matrix, column after column. */
  readonly values: Float64Array;
}

/** The record of a Gaussian elimination, step by step, in the matrix's own row and column numbers. */
export class Elimination {
  /** The rows and the columns that have a position so far. */
  rows = 0;
  columns = 0;
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
  readonly pivot: Float64Array;
  /** Where the multipliers of each step start. */
  readonly lowerStart: Int32Array;
  lowerRow: Int32Array;
  lowerValue: Float64Array;
  lowerCount = 0;
  /** Entries above the diagonal. Those of a column come in an order that substitution can follow. */
  upperPosition: Int32Array;
  upperColumn: Int32Array;
  upperValue: Float64Array;
  upperCount = 0;
  /** How many of each column's entries lie above its block. They come first, and are the matrix's own. */
  readonly aboveBlock: Int32Array;
  readonly tolerances: Tolerances;
  readonly tails: DenseTail[] = [];
  flops = 0;
  dropped = 0;
  private reportAt = 0;

  constructor(
    readonly matrix: CompressedMatrix,
    readonly form: BlockForm,
    private readonly asked: Tolerances,
    readonly scratch: Scratch,
    readonly context: Pick<BackendContext, 'progress' | 'warn'>,
  ) {
    const { m, n, ptr } = matrix;
    this.tolerances = tolerancesIn(form, asked);
    this.rowPosition = scratch.integers(m).fill(NONE);
    this.columnPosition = scratch.integers(n).fill(NONE);
    this.pivot = scratch.reals(n);
    this.lowerStart = scratch.integers(n + 1);
    this.aboveBlock = scratch.integers(n);
    const capacity = ptr[n] + (ptr[n] >> 2);
    this.lowerRow = scratch.integers(capacity);
    this.lowerValue = scratch.reals(capacity);
    this.upperPosition = scratch.integers(capacity);
    this.upperColumn = scratch.integers(capacity);
    this.upperValue = scratch.reals(capacity);
  }

  /**
   * Takes the blocks in turn, giving those that are not triangular to `eliminate`. It stops, and says no, when that
   * does, or at a column without a pivot that the form did not expect: the rank may then lie between the blocks too.
   */
  run(eliminate: (block: number) => boolean): boolean {
    const { blockStart, triangular, deficient } = this.form;
    for (let block = 0; block < triangular.length; block++) {
      if (!(triangular[block] ? this.takeTriangle(block) : eliminate(block))) return false;
      if (!deficient && this.columns < blockStart[block + 1]) return false;
    }
    return true;
  }

  /** Makes room for this many more multipliers. */
  reserveLower(count: number): void {
    const { lowerCount, scratch } = this;
    if (lowerCount + count <= this.lowerRow.length) return;
    this.lowerRow = extended(this.lowerRow, lowerCount, scratch.integers(2 * (lowerCount + count)));
    this.lowerValue = extended(this.lowerValue, lowerCount, scratch.reals(this.lowerRow.length));
  }

  addUpper(position: number, column: number, value: number): void {
    const at = this.upperCount++;
    if (at === this.upperValue.length) this.enlargeUpper(at);
    this.upperPosition[at] = position;
    this.upperColumn[at] = column;
    this.upperValue[at] = value;
  }

  /** Ends a step, whose multipliers have been added. */
  addPivot(row: number, column: number, value: number): void {
    if (!Number.isFinite(value)) throw breakdownError();
    this.rowPosition[row] = this.rows++;
    this.placeColumn(column, value);
    if (this.flops + this.columns >= this.reportAt) this.report();
  }

  /** Whether a reduced matrix of this shape is large enough for dense code. */
  suitsDense(rows: number, columns: number): boolean {
    return Math.min(rows, columns) >= (this.form.deficient ? LEAST_DEFICIENT_DENSE_ORDER : LEAST_DENSE_ORDER);
  }

  /** Gives these rows and columns the next positions, and returns the zeroed matrix for their entries. */
  addTail(block: number, rows: Int32Array, columns: Int32Array): Float64Array {
    const values = this.scratch.reals(rows.length * columns.length);
    this.tails.push({ block, first: this.columns, rows: rows.length, columns: columns.length, values });
    for (const row of rows) this.rowPosition[row] = this.rows++;
    for (const column of columns) this.placeColumn(column, 1);
    return values;
  }

  /** The rows of a block that have no position yet. */
  rowsLeft(block: number): Int32Array {
    const rows = this.form.rowOrder.subarray(this.form.blockStart[block], this.rowEnd(block));
    return rows.filter((row) => this.rowPosition[row] === NONE);
  }

  /** Where a block's rows end. */
  rowEnd(block: number): number {
    return this.form.triangular.length === 1 ? this.matrix.m : this.form.blockStart[block + 1];
  }

  private placeColumn(column: number, pivot: number): void {
    this.pivot[this.columns] = pivot;
    this.columnPosition[column] = this.columns++;
    this.lowerStart[this.columns] = this.lowerCount;
  }

  private report(): void {
    const { workLimit } = this.asked;
    if (this.flops > workLimit * this.matrix.row.length) {
      throw new SolverError(
        Status.backend,
        'work-limit',
        `The fill took the elimination past its workLimit of ${workLimit}. Raise that, or use ma41.`,
      );
    }
    this.reportAt = this.flops + this.columns + 2 ** 18;
    this.context.progress(this.columns / this.matrix.n);
  }

  private enlargeUpper(used: number): void {
    const { scratch } = this;
    this.upperPosition = extended(this.upperPosition, used, scratch.integers(2 * used + 1));
    this.upperColumn = extended(this.upperColumn, used, scratch.integers(2 * used + 1));
    this.upperValue = extended(this.upperValue, used, scratch.reals(2 * used + 1));
  }

  private takeTriangle(block: number): boolean {
    const { ptr, row, val } = this.matrix;
    const { rowOrder, columnOrder, blockStart } = this.form;
    for (let position = blockStart[block]; position < blockStart[block + 1]; position++) {
      const j = columnOrder[position];
      let pivot = 0;
      for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
        if (row[k] === rowOrder[position]) pivot = val[k];
        else this.addUpper(this.rowPosition[row[k]], j, val[k]);
      }
      if (Math.abs(pivot) <= this.asked.zeroPivot) return false;
      this.aboveBlock[j] = ptr[j + 1] - ptr[j] - 1;
      this.addPivot(rowOrder[position], j, pivot);
    }
    return true;
  }
}
