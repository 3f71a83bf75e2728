import { NONE } from '../ordering/graph';
import type { Elimination } from './elimination';
import { PivotSearch, Standing } from './pivot-search';
import { RankOneUpdate } from './rank-one-update';
import { GONE, ReducedMatrix } from './reduced-matrix';
import { RowGuard } from './row-guard';

/** How the pivots are searched for. */
export interface Strategy {
  /** The most columns that one search reads; 0 for the full search. */
  readonly searchColumns: number;
  /** Keep to the diagonal while it has a stable pivot. */
  readonly diagonalPivoting: boolean;
  /** 1 for each column that must wait until the others of its block are done. */
  readonly late?: Uint8Array;
}

/** Parked columns are tried again this often, at the cost of a pass over the block, before rows go unguarded. */
const MOST_RETRIES = 32;
/** Nor may the guard force a pivot that multiplies the entries by more than this, as one in a dense row and column does. */
const MOST_GROWTH = 8;

/** Right-looking elimination that chooses each pivot for sparsity among the stable ones (Duff and Reid, 1996). */
export class Markowitz {
  private readonly reduced: ReducedMatrix;
  private readonly update: RankOneUpdate;
  private readonly search: PivotSearch;
  private retries = 0;

  constructor(
    private readonly record: Elimination,
    private readonly strategy: Strategy,
  ) {
    this.reduced = new ReducedMatrix(record);
    this.update = new RankOneUpdate(this.reduced, record);
    this.search = new PivotSearch(this.reduced, record, strategy.searchColumns);
    if (record.form.deficient) this.search.guard = new RowGuard(this.reduced, record.scratch);
  }

  /** Eliminates every block, with the outcome of `Elimination.run`. */
  run(): boolean {
    return this.record.run((block) => this.eliminateBlock(block));
  }

  private eliminateBlock(block: number): boolean {
    const { record, reduced, search } = this;
    const { blockStart, rowOrder } = record.form;
    const { rowLists } = search;
    const rowEnd = record.rowEnd(block);
    reduced.load(block);
    for (let at = rowEnd - 1; rowLists && at >= blockStart[block]; at--) {
      rowLists.insert(rowOrder[at], reduced.rowCount[rowOrder[at]]);
    }
    this.admit(block, false);
    for (let left = blockStart[block + 1] - blockStart[block]; left > 0; left--) {
      const rows = rowEnd - record.rows;
      if (reduced.entries > record.tolerances.density * rows * left && record.suitsDense(rows, left)) {
        this.leaveDense(block);
        break;
      }
      this.findPivot(block);
      search.unlist(search.column);
      if (search.offset !== NONE) this.step(search.column, search.offset);
      else if (record.form.deficient) this.discard(search.column);
      else return false;
    }
    return true;
  }

  private findPivot(block: number): void {
    const { search } = this;
    while (!search.find()) this.widenSearch(block);
    if (!search.guard || search.cost <= MOST_GROWTH * this.reduced.entries) return;
    search.guard = undefined;
    for (const j of this.parkedColumns(block)) search.list(j);
    while (!search.find()) this.widenSearch(block);
  }

  private parkedColumns(block: number): Int32Array {
    return this.columnsLeft(block).filter((j) => this.search.standing[j] === Standing.parked);
  }

  /** Lists the early or the late columns, the first of them foremost. */
  private admit(block: number, lateOnes: boolean): void {
    const { blockStart, columnOrder } = this.record.form;
    const { late, diagonalPivoting } = this.strategy;
    this.search.diagonalOnly = diagonalPivoting;
    for (let at = blockStart[block + 1] - 1; at >= blockStart[block]; at--) {
      if ((late?.[columnOrder[at]] === 1) === lateOnes) this.search.list(columnOrder[at]);
    }
  }

  /** No listed column is left: gives the parked ones another chance, or else turns to the late ones. */
  private widenSearch(block: number): void {
    const { search } = this;
    const parked = this.parkedColumns(block);
    if (parked.length === 0) return this.admit(block, true);
    if (search.diagonalOnly)
      this.record.context.warn('The diagonal ran out of stable pivots, so others were taken too.');
    else if (++this.retries > MOST_RETRIES) search.guard = undefined;
    search.diagonalOnly = false;
    for (const j of parked) search.list(j);
  }

  private step(column: number, offset: number): void {
    const { record, reduced, search } = this;
    const { upperCount, lowerCount } = record;
    search.rowLists?.remove(reduced.columns.index[reduced.columns.start[column] + offset]);
    this.update.eliminate(column, offset);
    for (let k = upperCount; k < record.upperCount; k++) {
      const j = record.upperColumn[k];
      if (search.standing[j] !== Standing.absent) search.list(j);
    }
    this.rowsChanged(record.lowerRow, lowerCount, record.lowerCount, record.upperCount - upperCount + 1);
  }

  private discard(column: number): void {
    const { index, start, length } = this.reduced.columns;
    const end = start[column] + length[column];
    this.reduced.discard(column);
    this.rowsChanged(index, start[column], end, 1);
  }

  private rowsChanged(rows: Int32Array, first: number, end: number, changesInEach: number): void {
    const { rowLists, guard } = this.search;
    for (let k = first; guard && k < end; k++) guard.noteChanges(rows[k], changesInEach);
    for (let k = first; rowLists && k < end; k++) {
      rowLists.remove(rows[k]);
      rowLists.insert(rows[k], this.reduced.rowCount[rows[k]]);
    }
  }

  private columnsLeft(block: number): Int32Array {
    const { blockStart, columnOrder } = this.record.form;
    const { length } = this.reduced.columns;
    return columnOrder.subarray(blockStart[block], blockStart[block + 1]).filter((j) => length[j] !== GONE);
  }

  private leaveDense(block: number): void {
    const { record, search } = this;
    const { index, value, start, length } = this.reduced.columns;
    const { late } = this.strategy;
    const rows = record.rowsLeft(block);
    const columns = this.columnsLeft(block);
    if (late) columns.sort((a, b) => late[a] - late[b]);
    const first = record.rows;
    const dense = record.addTail(block, rows, columns);
    for (const i of rows) search.rowLists?.remove(i);
    columns.forEach((j, at) => {
      search.unlist(j);
      const origin = at * rows.length - first;
      for (let k = start[j]; k < start[j] + length[j]; k++) dense[origin + record.rowPosition[index[k]]] = value[k];
    });
  }
}
