import type { int } from '../portable/types';
import { countsToStarts } from './arrays';
import { SKIPPED } from './indices';

/** The row and the column of each entry. */
export interface Places {
  readonly row: Int32Array;
  readonly col: Int32Array;
}

/** Entries grouped by column, with their duplicates. */
export interface Columns {
  readonly ptr: Int32Array;
  readonly row: Int32Array;
  /** The place of each entry in `row`. */
  readonly slot: Int32Array;
  /** How many entries were mirrored into the lower triangle. */
  readonly upper: int;
}

/** Insertion beats the built-in sort up to this length. */
const SHORT_COLUMN = 48;

function columnStarts({ row, col }: Places, n: int, folds: boolean): Int32Array {
  const counts = new Int32Array(n + 1);
  for (let k = 0; k < row.length; k++) {
    const i = row[k];
    const j = col[k];
    if (i !== SKIPPED && j !== SKIPPED) counts[(folds && i < j ? i : j) + 1]++;
  }
  return countsToStarts(counts);
}

/** A counting sort, which keeps each column's entries in the order given. A skipped entry's slot is `nowhere`. */
export function intoColumns(entries: Places, n: int, folds: boolean, nowhere: int): Columns {
  const { row: givenRow, col: givenColumn } = entries;
  const ptr = columnStarts(entries, n, folds);
  const next = ptr.slice();
  const row = new Int32Array(ptr[n]);
  const slot = new Int32Array(givenRow.length);
  let upper = 0;
  for (let k = 0; k < slot.length; k++) {
    const i = givenRow[k];
    const j = givenColumn[k];
    if (i === SKIPPED || j === SKIPPED) slot[k] = nowhere;
    else if (folds && i < j) {
      row[(slot[k] = next[i]++)] = j;
      upper++;
    } else row[(slot[k] = next[j]++)] = i;
  }
  return { ptr, row, slot, upper };
}

function ascendsStrictly(row: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (row[at] <= row[at - 1]) return false;
  return true;
}

function sortShort(row: Int32Array, entryAt: Int32Array, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const i = row[at];
    const k = entryAt[at];
    let to = at;
    for (; to > start && row[to - 1] > i; to--) {
      row[to] = row[to - 1];
      entryAt[to] = entryAt[to - 1];
    }
    row[to] = i;
    entryAt[to] = k;
  }
}

/** Sorts pairs as little-endian 64-bit keys, with the row in the upper half. */
function sortLong(row: Int32Array, entryAt: Int32Array, start: number, end: number): void {
  const pairs = new Int32Array(2 * (end - start));
  for (let at = start, to = 0; at < end; at++) {
    pairs[to++] = entryAt[at];
    pairs[to++] = row[at];
  }
  new BigUint64Array(pairs.buffer).sort();
  for (let at = start, from = 0; at < end; at++) {
    entryAt[at] = pairs[from++];
    row[at] = pairs[from++];
  }
}

function entriesByPlace({ row, slot }: Columns): Int32Array {
  const entryAt = new Int32Array(row.length);
  for (let k = 0; k < slot.length; k++) if (slot[k] >= 0) entryAt[slot[k]] = k;
  return entryAt;
}

/**
 * Sorts each column's rows, stably, and gives the entry now at each place; `slot` is then stale. Gives nothing if all
 * rows ascended already, without duplicates.
 */
export function sortRows(columns: Columns): Int32Array | undefined {
  const { ptr, row } = columns;
  let entryAt: Int32Array | undefined;
  for (let j = 0; j + 1 < ptr.length; j++) {
    if (ascendsStrictly(row, ptr[j], ptr[j + 1])) continue;
    entryAt ??= entriesByPlace(columns);
    (ptr[j + 1] - ptr[j] <= SHORT_COLUMN ? sortShort : sortLong)(row, entryAt, ptr[j], ptr[j + 1]);
  }
  return entryAt;
}
