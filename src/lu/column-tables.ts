import { scratchIntegers } from '../ordering/scratch';
import type { int } from '../portable/types';
import { extended, type ListFile } from './list-file';

/** 2^32 over the golden ratio, which spreads rows in any arithmetic progression. */
const SPREAD = -0x61c88647;
/** The slots for each entry when a table is built. It is given up when it is half full. */
const SLOTS_PER_ENTRY = 4;

/** The slot that leads to a row of the column that follows `index[before]`, or else the empty one that ends the search. */
function probe(slots: Int32Array, origin: int, shift: int, index: Int32Array, before: int, length: int, row: int): int {
  let slot = Math.imul(row, SPREAD) >>> shift;
  for (let held = slots[origin + slot]; held !== 0; held = slots[origin + slot]) {
    if (held <= length && index[before + held] === row) break;
    slot = (slot + 1) & (-1 >>> shift);
  }
  return origin + slot;
}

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
  private end: int = 0;

  constructor(private readonly columns: ListFile) {
    const n = columns.start.length;
    this.vacancies = scratchIntegers(n);
    this.start = scratchIntegers(n);
    this.shift = scratchIntegers(n);
    this.slots = scratchIntegers(0);
  }

  /** Sees to it that a column has a table with room for this many more rows. */
  prepare(column: int, rows: int): void {
    if (this.vacancies[column] > rows) return;
    const length = this.columns.length[column];
    const shift = Math.clz32(Math.imul(SLOTS_PER_ENTRY, length));
    if (this.shift[column] === 0 || shift < this.shift[column]) {
      const end = this.end + (1 << (32 - shift));
      if (end > this.slots.length) this.slots = extended(this.slots, scratchIntegers(2 * end));
      this.start[column] = this.end;
      this.end = end;
    } else this.slots.fill(0, this.start[column], this.start[column] + (1 << (32 - shift)));
    this.shift[column] = shift;
    this.vacancies[column] = 1 << (31 - shift);
    const first = this.columns.start[column];
    for (let offset = 0; offset < length; offset++) this.note(column, this.columns.index[first + offset], offset);
  }

  /** Records where a row is about to stand: a new one, or one that has yet to leave its old offset. */
  note(column: int, row: int, offset: int): void {
    const slot = this.slotOf(column, row);
    if (this.slots[slot] === 0) this.vacancies[column]--;
    this.slots[slot] = offset + 1;
  }

  /** The offset of a row in a column, or NONE. */
  find(column: int, row: int): int {
    return this.slots[this.slotOf(column, row)] - 1;
  }

  /** `find` for the rows from `first` up to `end` of a list, with the answers from `offsets[to]` on. */
  findAll(column: int, rows: Int32Array, first: int, end: int, offsets: Int32Array, to: int): void {
    const { slots } = this;
    const { index } = this.columns;
    const before = this.columns.start[column] - 1;
    const length = this.columns.length[column];
    const origin = this.start[column];
    const shift = this.shift[column];
    for (let k = first; k < end; k++)
      offsets[to++] = slots[probe(slots, origin, shift, index, before, length, rows[k])] - 1;
  }

  private slotOf(column: int, row: int): int {
    const { index, start, length } = this.columns;
    return probe(this.slots, this.start[column], this.shift[column], index, start[column] - 1, length[column], row);
  }
}
