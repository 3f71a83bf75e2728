import { NONE } from '../ordering/graph';
import { scratchIntegers, scratchReals } from '../ordering/scratch';
import type { int } from '../portable/types';
import type { ReducedMatrix } from './reduced-matrix';

/** A row longer than this is measured again only once a good part of it has changed, or that would be quadratic. */
const LONG_ROW = 512;
const CHANGED_PART = 0.125;

/**
 * The sizes that a pivot must stand against in its row too, when not every column gets one. Without this test the
 * columns that are chosen may be nearly dependent (threshold rook pivoting; Gill, Murray and Saunders, 2005).
 */
export class RowGuard {
  /** The largest size in each row, or 0 where it has not been measured since the row changed. */
  readonly largest: Float64Array;
  private readonly changes: Int32Array;

  constructor(private readonly reduced: ReducedMatrix) {
    this.largest = scratchReals(reduced.rowCount.length);
    this.changes = scratchIntegers(reduced.rowCount.length);
  }

  /** Notes that this many of a row's entries have changed or gone. */
  noteChanges(row: int, count: int): void {
    const length = this.reduced.rowCount[row];
    if (length > LONG_ROW && (this.changes[row] += count) < CHANGED_PART * length) return;
    this.largest[row] = this.changes[row] = 0;
  }

  /** Whether the entry at this offset of a column is large enough for its row. */
  admits(column: int, offset: int, threshold: number): boolean {
    const { columns, rows } = this.reduced;
    const at = columns.start[column] + offset;
    const row = columns.index[at];
    if (this.largest[row] === 0) {
      for (let k = rows.start[row], end = k + rows.length[row]; k < end; k++) {
        const j = rows.index[k];
        const found = this.reduced.offsetOf(row, j);
        if (found === NONE) continue;
        this.largest[row] = Math.max(this.largest[row], Math.abs(columns.value[columns.start[j] + found]));
      }
    }
    return !(Math.abs(columns.value[at]) < threshold * this.largest[row]);
  }
}
