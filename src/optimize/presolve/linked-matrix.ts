// A sparse matrix whose entries come and go in constant time.
import type { Sparse } from '../sparse';

/** The end of a list. */
export const END = -1;

/** The rows, or the columns, as doubly linked lists of entries, with a queue of those that changed. */
export class Lines {
  readonly first: Int32Array;
  readonly length: Int32Array;
  /** A removed entry keeps its successor until an entry is added, so a loop may remove as it goes. */
  readonly next: Int32Array;
  /** For each entry, the line that crosses it: its column in a row, its row in a column. */
  readonly across: Int32Array;
  readonly isRemoved: Uint8Array;
  /** Set by every change, and cleared by whoever keeps sums over the line. */
  readonly isStale: Uint8Array;
  private readonly previous: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly queue: Int32Array;
  private head = 0;
  waiting = 0;

  constructor(
    readonly count: number,
    capacity: number,
  ) {
    this.first = new Int32Array(count).fill(END);
    this.length = new Int32Array(count);
    this.next = new Int32Array(capacity);
    this.across = new Int32Array(capacity);
    this.isRemoved = new Uint8Array(count);
    this.isStale = new Uint8Array(count).fill(1);
    this.previous = new Int32Array(capacity);
    this.isQueued = new Uint8Array(count);
    this.queue = new Int32Array(count);
  }

  link(line: number, entry: number, across: number): void {
    const second = this.first[line];
    this.across[entry] = across;
    this.next[entry] = second;
    this.previous[entry] = END;
    if (second !== END) this.previous[second] = entry;
    this.first[line] = entry;
    this.length[line]++;
  }

  unlink(line: number, entry: number): void {
    const before = this.previous[entry];
    const after = this.next[entry];
    if (before === END) this.first[line] = after;
    else this.next[before] = after;
    if (after !== END) this.previous[after] = before;
    this.length[line]--;
    this.touch(line);
  }

  /** Notes a change. */
  touch(line: number): void {
    this.isStale[line] = 1;
    this.enqueue(line);
  }

  enqueue(line: number): void {
    if (this.isQueued[line] || this.isRemoved[line]) return;
    this.isQueued[line] = 1;
    this.queue[(this.head + this.waiting++) % this.count] = line;
  }

  dequeue(): number {
    const line = this.queue[this.head];
    this.head = (this.head + 1) % this.count;
    this.waiting--;
    this.isQueued[line] = 0;
    return line;
  }
}

/** Holds no zeros, and never more entries than it began with plus a row's and a column's worth. */
export class LinkedMatrix {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly value: Float64Array;
  private readonly spare: number[] = [];
  /** Each row's last find, which spares the search where a dense row meets a dense column again and again. */
  private readonly lastFound: Int32Array;
  private used = 0;

  constructor({ m, n, ptr, row, val }: Sparse) {
    // A substitution may add entries before it removes more; those of its pivot row and column bound the excess.
    const capacity = ptr[n] + m + n;
    this.rows = new Lines(m, capacity);
    this.columns = new Lines(n, capacity);
    this.value = new Float64Array(capacity);
    this.lastFound = new Int32Array(m).fill(END);
    for (let j = n - 1; j >= 0; j--)
      for (let k = ptr[j + 1] - 1; k >= ptr[j]; k--) if (val[k] !== 0) this.add(row[k], j, val[k]);
  }

  get entries(): number {
    return this.used - this.spare.length;
  }

  add(i: number, j: number, value: number): void {
    const entry = this.spare.pop() ?? this.used++;
    this.value[entry] = value;
    this.rows.link(i, entry, j);
    this.columns.link(j, entry, i);
  }

  remove(entry: number): void {
    const i = this.columns.across[entry];
    if (this.lastFound[i] === entry) this.lastFound[i] = END;
    this.rows.unlink(i, entry);
    this.columns.unlink(this.rows.across[entry], entry);
    this.spare.push(entry);
  }

  /** Removes a row or a column. */
  removeLine(lines: Lines, line: number): void {
    lines.isRemoved[line] = 1;
    for (let e = lines.first[line]; e !== END; e = lines.next[e]) this.remove(e);
  }

  /** The entry at a place, or END, by way of the shorter of its row and column. */
  find(i: number, j: number): number {
    const last = this.lastFound[i];
    if (last !== END && this.rows.across[last] === j) return last;
    const byRow = this.rows.length[i] <= this.columns.length[j];
    const { first, next, across } = byRow ? this.rows : this.columns;
    const wanted = byRow ? j : i;
    let e = first[byRow ? i : j];
    while (e !== END && across[e] !== wanted) e = next[e];
    return (this.lastFound[i] = e);
  }
}
