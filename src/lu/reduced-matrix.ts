import { NONE } from '../ordering/graph';
import { scratchIntegers } from '../ordering/scratch';
import type { int } from '../portable/types';
import { ColumnTables } from './column-tables';
import type { Elimination } from './elimination';
import { ListFile } from './list-file';

/** The length of a column that has left the reduced matrix. */
export const GONE = -1;
/** Each list starts with room for this much fill. */
const SPARE = 2;
/** A single entry is looked up in a column longer than this. */
const LONG_COLUMN = 512;

/** What is left of one block during right-looking elimination: its entries by columns, and its pattern by rows. */
export class ReducedMatrix {
  readonly columns: ListFile;
  /** A row also lists columns that no longer hold it, so that no step has to search a long row. */
  readonly rows: ListFile;
  readonly rowCount: Int32Array;
  entries: int = 0;
  readonly tables: ColumnTables;

  constructor(private readonly record: Elimination) {
    const { m, n, ptr } = record.matrix;
    this.columns = new ListFile(n, 2 * ptr[n] + Math.imul(2 * SPARE, n), true);
    this.rows = new ListFile(m, 2 * ptr[n] + Math.imul(2 * SPARE, m), false);
    this.rowCount = scratchIntegers(m);
    this.tables = new ColumnTables(this.columns);
  }

  /** Starts on a block. The entries above it go straight to the record. */
  load(block: int): void {
    const { columns, rows, rowCount, record } = this;
    const { rowOrder, columnOrder, blockStart } = record.form;
    const first = blockStart[block];
    const end = blockStart[block + 1];
    columns.clear();
    rows.clear();
    this.entries = 0;
    for (let position = first; position < end; position++) this.loadColumn(columnOrder[position]);
    for (let position = first, last = record.rowEnd(block); position < last; position++) {
      rows.open(rowOrder[position], rowCount[rowOrder[position]] + SPARE);
    }
    const { index, start, length } = rows;
    const rowAt = columns.index;
    for (let position = first; position < end; position++) {
      const j = columnOrder[position];
      for (let k = columns.start[j], last = k + columns.length[j]; k < last; k++) {
        const i = rowAt[k];
        index[start[i] + length[i]++] = j;
      }
    }
  }

  /** Takes a column out without a pivot. */
  discard(column: int): void {
    const { start, length, index } = this.columns;
    for (let k = start[column], end = k + length[column]; k < end; k++) this.rowCount[index[k]]--;
    this.entries -= length[column];
    length[column] = GONE;
  }

  /** Clears a row's list of the columns that have gone. */
  tidyRow(row: int): void {
    const { index, start, length } = this.rows;
    let kept = start[row];
    for (let k = kept, end = k + length[row]; k < end; k++) {
      if (this.columns.length[index[k]] !== GONE) index[kept++] = index[k];
    }
    length[row] = kept - start[row];
  }

  /** The offset of a row in a column, or NONE. */
  offsetOf(row: int, column: int): int {
    const { index, start, length } = this.columns;
    if (length[column] > LONG_COLUMN) {
      this.tables.prepare(column, 0);
      return this.tables.find(column, row);
    }
    let offset = length[column] - 1;
    while (offset >= 0 && index[start[column] + offset] !== row) offset--;
    return Math.max(offset, NONE);
  }

  private loadColumn(j: int): void {
    const { columns, record, rowCount } = this;
    const { ptr, row, val } = record.matrix;
    const { rowPosition } = record;
    const start = columns.open(j, ptr[j + 1] - ptr[j] + SPARE);
    const { index, value } = columns;
    const upperBefore = record.upperCount;
    let end = start;
    for (let k = ptr[j], last = ptr[j + 1]; k < last; k++) {
      const i = row[k];
      if (rowPosition[i] !== NONE) record.addUpper(rowPosition[i], j, val[k]);
      else {
        index[end] = i;
        value[end++] = val[k];
        rowCount[i]++;
      }
    }
    record.aboveBlock[j] = record.upperCount - upperBefore;
    this.entries += columns.length[j] = end - start;
    if (record.tolerances.drop > 0) this.dropSmall(j);
  }

  /** Enters fill in a row's list. */
  addToRow(i: int, j: int): void {
    const { rows } = this;
    if (rows.length[i] === rows.room[i]) {
      this.tidyRow(i);
      if (4 * rows.length[i] > 3 * rows.room[i]) rows.grow(i, rows.length[i]);
    }
    rows.index[rows.start[i] + rows.length[i]++] = j;
    this.rowCount[i]++;
  }

  /** Applies the drop tolerance to a column. */
  dropSmall(j: int): void {
    const { record } = this;
    const { index, value, start, length } = this.columns;
    const end = start[j] + length[j];
    let kept = start[j];
    for (let k = kept; k < end; k++) {
      if (Math.abs(value[k]) < record.tolerances.drop) this.rowCount[index[k]]--;
      else {
        index[kept] = index[k];
        value[kept++] = value[k];
      }
    }
    length[j] -= end - kept;
    this.entries -= end - kept;
    record.dropped += end - kept;
  }
}
