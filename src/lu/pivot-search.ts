import { NONE } from '../ordering/graph';
import { scratchIntegers } from '../ordering/scratch';
import type { int } from '../portable/types';
import { CountLists } from './count-lists';
import { News, type Elimination } from './elimination';
import type { ReducedMatrix } from './reduced-matrix';
import type { RowGuard } from './row-guard';
import type { Tolerances } from './tolerances';

/** Where a column stands in the search. */
export const enum Standing {
  /** Gone, or late and not yet due. */
  Absent,
  Listed,
  /** It has no pivot on the diagonal, or none that its rows admit, and waits until it changes. */
  Parked,
}

/**
 * Finds a stable pivot of low cost: the product of the numbers of other entries in its row and column (Markowitz,
 * 1957). It reads a few of the shortest columns (Zlatev, 1980), or rows and columns until no pivot can be cheaper.
 */
export class PivotSearch {
  /** The column found. */
  column: int = NONE;
  /** The offset of its pivot, or NONE if the column counts as zero. */
  offset: int = NONE;
  /** The most fill that it can cause. */
  cost: number = Infinity;
  diagonalOnly: boolean = false;
  guard?: RowGuard;
  readonly standing: Int32Array;
  readonly columnLists: CountLists;
  /** Kept for the full search alone. */
  readonly rowLists?: CountLists;
  private readonly tolerances: Tolerances;
  /** The pivot's size against its column, which breaks ties. */
  private quality: number = 0.5;

  constructor(
    private readonly reduced: ReducedMatrix,
    private readonly record: Elimination,
    /** 0 for the full search. */
    private readonly columnsToSearch: int,
  ) {
    const { m, n } = record.matrix;
    this.tolerances = record.tolerances;
    this.standing = scratchIntegers(n);
    this.columnLists = new CountLists(n, m);
    if (columnsToSearch === 0) this.rowLists = new CountLists(m, n);
  }

  /** Enters a column, or moves it to the list of its new length. */
  list(column: int): void {
    if (this.standing[column] === Standing.Listed) this.columnLists.remove(column);
    this.standing[column] = Standing.Listed;
    this.columnLists.insert(column, this.reduced.columns.length[column]);
  }

  unlist(column: int, standing: Standing = Standing.Absent): void {
    if (this.standing[column] === Standing.Listed) this.columnLists.remove(column);
    this.standing[column] = standing;
  }

  /** Sets `column` and `offset`, and says whether any listed column gave them. */
  find(): boolean {
    // Rows are costly to measure, so only a winner's is. The next round knows its size.
    while (this.findCheapest()) {
      const { guard, column, offset } = this;
      if (!guard || offset === NONE || guard.admits(column, offset, this.tolerances.threshold)) return true;
    }
    return false;
  }

  private findCheapest(): boolean {
    const { columnLists, rowLists } = this;
    const { next, items } = columnLists;
    this.column = NONE;
    this.cost = Infinity;
    let unread = columnLists.size;
    if (unread === 0) return false;
    let wanted = this.columnsToSearch || unread;
    for (let count = rowLists ? 0 : columnLists.leastCount(); unread > 0; count++) {
      // In the full search no row or column that is left is shorter than this, so no pivot is cheaper.
      const floor = (count - 1) * (count - 1);
      for (let j = columnLists.first(count); j < items; unread--) {
        if (this.cost <= floor) return true;
        const following = next[j];
        if (!this.readColumn(j, this.diagonalOnly ? j : NONE)) this.unlist(j, Standing.Parked);
        else if (--wanted === 0 || this.cost <= 0) return true;
        j = following;
      }
      if (rowLists && count > 0 && this.readRows(rowLists, count)) return true;
    }
    return this.column !== NONE;
  }

  /** Reads the rows of one count, and says whether the search is over. */
  private readRows(rowLists: CountLists, count: int): boolean {
    const { rows, columns } = this.reduced;
    for (let i = rowLists.first(count); i < rowLists.items; i = rowLists.next[i]) {
      if (this.cost <= count * (count - 1)) return true;
      this.reduced.tidyRow(i);
      for (let k = rows.start[i], end = k + rows.length[i]; k < end; k++) {
        const j = rows.index[k];
        if (this.standing[j] !== Standing.Listed || (this.diagonalOnly && i !== j)) continue;
        if ((count - 1) * (columns.length[j] - 1) < this.cost) this.readColumn(j, i);
      }
    }
    return false;
  }

  /** Weighs a column's entries, or only that in one row. Says whether any is stable, or the column is zero. */
  private readColumn(j: int, onlyRow: int): boolean {
    const { columns, rowCount } = this.reduced;
    const { index, value } = columns;
    const start = columns.start[j];
    const others = columns.length[j] - 1;
    let largest: number = 0;
    for (let k = start; k <= start + others; k++) largest = Math.max(largest, Math.abs(value[k]));
    if (!(largest < Infinity)) this.record.listener.tell(News.Overflow, 0);
    const { threshold, zeroPivot } = this.tolerances;
    if (largest <= zeroPivot) {
      this.choose(j, NONE, -1, 1);
      return true;
    }
    const least = threshold * largest;
    const { guard } = this;
    let stable = false;
    for (let k = start; k <= start + others; k++) {
      const size = Math.abs(value[k]);
      if (size < least || size <= zeroPivot || (onlyRow !== NONE && index[k] !== onlyRow)) continue;
      if (guard && size < threshold * guard.largest[index[k]]) continue;
      stable = true;
      const cost = others * (rowCount[index[k]] - 1);
      if (cost < this.cost || (cost === this.cost && size > this.quality * largest)) {
        this.choose(j, k - start, cost, size / largest);
      }
    }
    return stable;
  }

  private choose(column: int, offset: int, cost: number, quality: number): void {
    this.column = column;
    this.offset = offset;
    this.cost = cost;
    this.quality = quality;
  }
}
