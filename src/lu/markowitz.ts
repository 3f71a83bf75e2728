import { NONE } from '../ordering/graph';
import type { int } from '../portable/types';
import { News, type Elimination } from './elimination';
import { PivotSearch, Standing } from './pivot-search';
import { RankOneUpdate } from './rank-one-update';
import { GONE, ReducedMatrix } from './reduced-matrix';
import { RowGuard } from './row-guard';

/** How the pivots are searched for. */
export interface Strategy {
  /** The most columns that one search reads; 0 for the full search. */
  readonly searchColumns: int;
  /** Keep to the diagonal while it has a stable pivot. */
  readonly diagonalPivoting: boolean;
  /** 1 for each column that must wait until the others of its block are done; or NONE_LATE. */
  readonly late: Uint8Array;
}

export const NONE_LATE = /* @__PURE__ */ new Uint8Array(0);

/** Parked columns are tried again this often, at the cost of a pass over the block, before rows go unguarded. */
const MOST_RETRIES = 32;
/** Nor may the guard force a pivot that multiplies the entries by more than this, as one in a dense row and column does. */
const MOST_GROWTH = 8;

/** Right-looking elimination that chooses each pivot for sparsity among the stable ones (Duff and Reid, 1996). */
export class Markowitz {
  private readonly reduced: ReducedMatrix;
  private readonly update: RankOneUpdate;
  private readonly search: PivotSearch;
  private retries: int = 0;

  constructor(
    private readonly record: Elimination,
    private readonly strategy: Strategy,
  ) {
    this.reduced = new ReducedMatrix(record);
    this.update = new RankOneUpdate(this.reduced, record);
    this.search = new PivotSearch(this.reduced, record, strategy.searchColumns);
    if (record.form.deficient) this.search.guard = new RowGuard(this.reduced);
  }

  /** Eliminates a block. It stops at a column without a pivot that the form did not expect. */
  eliminateBlock(block: int): void {
    const { record, reduced, search } = this;
    const { blockStart, rowOrder } = record.form;
    const { rowLists } = search;
    const rowEnd = record.rowEnd(block);
    reduced.load(block);
    if (rowLists) {
      for (let at = rowEnd - 1; at >= blockStart[block]; at--)
        rowLists.insert(rowOrder[at], reduced.rowCount[rowOrder[at]]);
    }
    this.admit(block, false);
    for (let left = blockStart[block + 1] - blockStart[block]; left > 0; left--) {
      const rows = rowEnd - record.rows;
      if (reduced.entries > record.tolerances.density * rows * left && record.suitsDense(rows, left)) {
        this.leaveDense(block, left);
        break;
      }
      this.findPivot(block);
      search.unlist(search.column);
      if (search.offset !== NONE) this.step(search.column, search.offset);
      else if (record.form.deficient) this.discard(search.column);
      else return;
    }
  }

  private findPivot(block: int): void {
    const { search } = this;
    while (!search.find()) this.widenSearch(block);
    if (!search.guard || search.cost <= MOST_GROWTH * this.reduced.entries) return;
    search.guard = undefined;
    this.listParked(block);
    while (!search.find()) this.widenSearch(block);
  }

  /** Gives the parked columns another chance, and says whether there were any. */
  private listParked(block: int): boolean {
    const { search } = this;
    const { blockStart, columnOrder } = this.record.form;
    const listed = search.columnLists.size;
    for (let at = blockStart[block]; at < blockStart[block + 1]; at++) {
      if (search.standing[columnOrder[at]] === Standing.Parked) search.list(columnOrder[at]);
    }
    return search.columnLists.size > listed;
  }

  private isLate(column: int): boolean {
    const { late } = this.strategy;
    return late.length > 0 && late[column] === 1;
  }

  /** Lists the early or the late columns, the first of them foremost. */
  private admit(block: int, lateOnes: boolean): void {
    const { blockStart, columnOrder } = this.record.form;
    this.search.diagonalOnly = this.strategy.diagonalPivoting;
    for (let at = blockStart[block + 1] - 1; at >= blockStart[block]; at--) {
      if (this.isLate(columnOrder[at]) === lateOnes) this.search.list(columnOrder[at]);
    }
  }

  /** No listed column is left: gives the parked ones another chance, or else turns to the late ones. */
  private widenSearch(block: int): void {
    const { search } = this;
    if (!this.listParked(block)) return this.admit(block, true);
    if (search.diagonalOnly) this.record.listener.tell(News.LeftDiagonal, 0);
    else if (++this.retries > MOST_RETRIES) search.guard = undefined;
    search.diagonalOnly = false;
  }

  private step(column: int, offset: int): void {
    const { record, reduced, search } = this;
    const { upperCount, lowerCount } = record;
    const { rowLists } = search;
    if (rowLists) rowLists.remove(reduced.columns.index[reduced.columns.start[column] + offset]);
    this.update.eliminate(column, offset);
    for (let k = upperCount; k < record.upperCount; k++) {
      const j = record.upperColumn[k];
      if (search.standing[j] !== Standing.Absent) search.list(j);
    }
    this.rowsChanged(record.lowerRow, lowerCount, record.lowerCount, record.upperCount - upperCount + 1);
  }

  private discard(column: int): void {
    const { index, start, length } = this.reduced.columns;
    const end = start[column] + length[column];
    this.reduced.discard(column);
    this.rowsChanged(index, start[column], end, 1);
  }

  private rowsChanged(rows: Int32Array, first: int, end: int, changesInEach: int): void {
    const { rowLists, guard } = this.search;
    if (guard) for (let k = first; k < end; k++) guard.noteChanges(rows[k], changesInEach);
    if (!rowLists) return;
    for (let k = first; k < end; k++) {
      rowLists.remove(rows[k]);
      rowLists.insert(rows[k], this.reduced.rowCount[rows[k]]);
    }
  }

  /** The `count` columns that are left of a block, the late ones last. */
  private columnsLeft(block: int, count: int): Int32Array {
    const { blockStart, columnOrder } = this.record.form;
    const { length } = this.reduced.columns;
    const columns = new Int32Array(count);
    for (let pass = 0, found = 0; found < count; pass++) {
      for (let at = blockStart[block]; at < blockStart[block + 1]; at++) {
        const j = columnOrder[at];
        if (length[j] !== GONE && this.isLate(j) === (pass === 1)) columns[found++] = j;
      }
    }
    return columns;
  }

  private leaveDense(block: int, left: int): void {
    const { record, search } = this;
    const { index, value, start, length } = this.reduced.columns;
    const { rowLists } = search;
    const rows = record.rowsLeft(block);
    const columns = this.columnsLeft(block, left);
    const first = record.rows;
    let origin = record.addTail(block, rows, columns) - first;
    const { tailValues, rowPosition } = record;
    if (rowLists) for (let at = 0; at < rows.length; at++) rowLists.remove(rows[at]);
    for (let at = 0; at < left; at++, origin += rows.length) {
      const j = columns[at];
      search.unlist(j);
      for (let k = start[j]; k < start[j] + length[j]; k++) tailValues[origin + rowPosition[index[k]]] = value[k];
    }
  }
}
