import { NONE } from '../ordering/graph';
import { ColumnTables } from './column-tables';
import type { Elimination } from './elimination';
import { ListFile } from './list-file';

/** The length of a column that has left the reduced matrix. */
export const GONE = -1;
/** Each list starts with room for this much fill. */
const SPARE = 2;
/** A column is looked up rather than read once it is this many times the pivot column's length. */
const LOOK_UP_RATIO = 24;

/** What is left of one block during right-looking elimination: its entries by columns, and its pattern by rows. */
export class ReducedMatrix {
  readonly columns: ListFile;
  /** A row also lists columns that no longer hold it, so that no step has to search a long row. */
  readonly rows: ListFile;
  readonly rowCount: Int32Array;
  entries = 0;
  private readonly tables: ColumnTables;
  /** For each row, its place in the pivot column, from 1 for the pivot; 0 for the others. */
  private readonly placeOf: Int32Array;
  /** For each such place, the offset of that row in the column being updated, or NONE. */
  private readonly offsetAt: Int32Array;

  constructor(private readonly record: Elimination) {
    const { scratch } = record;
    const { m, n, ptr } = record.matrix;
    this.columns = new ListFile(n, 2 * ptr[n] + 2 * SPARE * n, true, scratch);
    this.rows = new ListFile(m, 2 * ptr[n] + 2 * SPARE * m, false, scratch);
    this.rowCount = scratch.integers(m);
    this.tables = new ColumnTables(this.columns, scratch);
    this.placeOf = scratch.integers(m);
    this.offsetAt = scratch.integers(m + 1).fill(NONE);
  }

  /** Starts on a block. The entries above it go straight to the record. */
  load(block: number): void {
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
  discard(column: number): void {
    const { start, length, index } = this.columns;
    for (let k = start[column], end = k + length[column]; k < end; k++) this.rowCount[index[k]]--;
    this.entries -= length[column];
    length[column] = GONE;
  }

  /** One step of elimination, on the entry at this offset of a column. */
  eliminate(column: number, offset: number): void {
    const { columns, rows, record, placeOf } = this;
    const { index, value } = columns;
    const start = columns.start[column];
    const count = columns.length[column] - 1;
    const pivotRow = index[start + offset];
    const pivot = value[start + offset];
    this.discard(column);
    index[start + offset] = index[start + count];
    value[start + offset] = value[start + count];
    record.reserveLower(count);
    const { lowerRow, lowerValue, lowerCount: first } = record;
    placeOf[pivotRow] = 1;
    for (let k = 0; k < count; k++) {
      placeOf[(lowerRow[first + k] = index[start + k])] = k + 2;
      lowerValue[first + k] = value[start + k] / pivot;
    }
    const upperBefore = record.upperCount;
    for (let k = rows.start[pivotRow], end = k + rows.length[pivotRow]; k < end; k++) {
      const j = rows.index[k];
      if (columns.length[j] > 0) this.update(j, pivotRow, count);
    }
    placeOf[pivotRow] = 0;
    for (let k = 0; k < count; k++) placeOf[lowerRow[first + k]] = 0;
    record.lowerCount += count;
    record.flops += count * (2 * (record.upperCount - upperBefore) + 1);
    record.addPivot(pivotRow, column, pivot);
  }

  /** Clears a row's list of the columns that have gone. */
  tidyRow(row: number): void {
    const { index, start, length } = this.rows;
    let kept = start[row];
    for (let k = kept, end = k + length[row]; k < end; k++) {
      if (this.columns.length[index[k]] !== GONE) index[kept++] = index[k];
    }
    length[row] = kept - start[row];
  }

  private loadColumn(j: number): void {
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

  /** Moves a column's entry in the pivot row to U, and subtracts that multiple of the `count` multipliers. */
  private update(j: number, pivotRow: number, count: number): void {
    const { columns, tables, record, placeOf, offsetAt } = this;
    const { lowerRow, lowerValue, lowerCount: first } = record;
    let { index, value } = columns;
    let start = columns.start[j];
    let length = columns.length[j];
    const looksUp = length > LOOK_UP_RATIO * (count + 1);
    if (looksUp) this.lookUp(j, pivotRow, count);
    else {
      tables.vacancies[j] = 0;
      for (let offset = 0; offset < length; offset++) offsetAt[placeOf[index[start + offset]]] = offset;
    }
    const hole = offsetAt[1];
    if (hole === NONE) {
      // The entry was dropped earlier.
      offsetAt.fill(NONE, 2, count + 2);
      return;
    }
    offsetAt[1] = NONE;
    const factor = value[start + hole];
    record.addUpper(record.rows, j, factor);
    for (let k = 0; k < count; k++) {
      const offset = offsetAt[k + 2];
      if (offset !== NONE) {
        offsetAt[k + 2] = NONE;
        value[start + offset] -= factor * lowerValue[first + k];
        continue;
      }
      if (length === columns.room[j]) {
        columns.grow(j, length);
        ({ index, value } = columns);
        start = columns.start[j];
      }
      const i = lowerRow[first + k];
      if (looksUp) tables.note(j, i, length);
      index[start + length] = i;
      value[start + length++] = -factor * lowerValue[first + k];
      this.addToRow(i, j);
    }
    index[start + hole] = index[start + --length];
    value[start + hole] = value[start + length];
    if (looksUp) tables.note(j, index[start + hole], hole);
    this.entries += length - columns.length[j];
    columns.length[j] = length;
    if (record.tolerances.drop > 0 && !looksUp) this.dropSmall(j);
  }

  private lookUp(j: number, pivotRow: number, count: number): void {
    const { tables, offsetAt } = this;
    const { lowerRow, lowerCount: first } = this.record;
    if (tables.vacancies[j] <= count) tables.build(j);
    offsetAt[1] = tables.find(j, pivotRow);
    for (let k = 0; k < count; k++) offsetAt[k + 2] = tables.find(j, lowerRow[first + k]);
  }

  private addToRow(i: number, j: number): void {
    const { rows } = this;
    if (rows.length[i] === rows.room[i]) {
      this.tidyRow(i);
      if (4 * rows.length[i] > 3 * rows.room[i]) rows.grow(i, rows.length[i]);
    }
    rows.index[rows.start[i] + rows.length[i]++] = j;
    this.rowCount[i]++;
  }

  private dropSmall(j: number): void {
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
