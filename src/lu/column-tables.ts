import type { Scratch } from '../ordering/scratch';
import { extended, type ListFile } from './list-file';

/** 2^32 over the golden ratio, which spreads rows in any arithmetic progression. */
const SPREAD = 0x9e3779b1 | 0;
/** The slots for each entry when a table is built. It is given up when it is half full. */
const SLOTS_PER_ENTRY = 4;

/**
 * Hash tables from row to offset for long columns, so that an update by a short pivot column need not read them
 * whole. A slot holds an offset plus 1, and is checked against the column itself, so nothing is ever deleted.
 */
export class ColumnTables {
  /** How many more rows each column's table takes; 0 where it has none, or one that is out of date. */
  readonly vacancies: Int32Array;
  private readonly start: Int32Array;
  /** 32 less the binary logarithm of each table's size; 0 before the first. */
  private readonly shift: Int32Array;
  private slots: Int32Array;
  private end = 0;

  constructor(
    private readonly columns: ListFile,
    private readonly scratch: Scratch,
  ) {
    const n = columns.start.length;
    this.vacancies = scratch.integers(n);
    this.start = scratch.integers(n);
    this.shift = scratch.integers(n);
    this.slots = scratch.integers(0);
  }

  /** Sees to it that a column has a table with room for this many more rows. */
  prepare(column: number, rows: number): void {
    if (this.vacancies[column] > rows) return;
    const length = this.columns.length[column];
    const shift = Math.clz32(SLOTS_PER_ENTRY * length);
    if (this.shift[column] === 0 || shift < this.shift[column]) {
      const end = this.end + (1 << (32 - shift));
      if (end > this.slots.length) this.slots = extended(this.slots, this.end, this.scratch.integers(2 * end));
      this.start[column] = this.end;
      this.end = end;
    } else this.slots.fill(0, this.start[column], this.start[column] + (1 << (32 - shift)));
    this.shift[column] = shift;
    this.vacancies[column] = 1 << (31 - shift);
    const first = this.columns.start[column];
    for (let offset = 0; offset < length; offset++) this.note(column, this.columns.index[first + offset], offset);
  }

  /** Records where a row is about to stand: a new one, or one that has yet to leave its old offset. */
  note(column: number, row: number, offset: number): void {
    const slot = this.slotOf(column, row);
    if (this.slots[slot] === 0) this.vacancies[column]--;
    this.slots[slot] = offset + 1;
  }

  /** The offset of a row in a column, or NONE. */
  find(column: number, row: number): number {
    return this.slots[this.slotOf(column, row)] - 1;
  }

  /** The slot that leads to a row, or else the empty one at which the search ends. */
  private slotOf(column: number, row: number): number {
    const { slots } = this;
    const { index, start, length } = this.columns;
    const origin = this.start[column];
    const shift = this.shift[column];
    for (let slot = Math.imul(row, SPREAD) >>> shift; ; slot = (slot + 1) & (-1 >>> shift)) {
      const held = slots[origin + slot];
      if (held === 0 || (held <= length[column] && index[start[column] + held - 1] === row)) return origin + slot;
    }
  }
}
