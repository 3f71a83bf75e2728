import { badInput } from '../contract/error';
import { countsToStarts, hasFiniteSum } from './arrays';
import type { Entries } from './entries';
import { SKIPPED } from './indices';
import { LARGEST_COUNT, MIRROR, type Shape } from './shape';
import { widthOf, type CompressedPattern } from './types';

/** The slot of an entry that was out of range. No place has this complement. */
const NOWHERE = ~LARGEST_COUNT;

/** A matrix's compressed pattern, and the way from its entries to it. */
export interface Compression {
  readonly entries: Entries;
  readonly pattern: CompressedPattern;
  /** Where each entry goes: ~place for a duplicate of an earlier one, or NOWHERE. Absent where the entries are already in compressed order. */
  readonly slot?: Int32Array;
  readonly outOfRange: number;
  readonly duplicates: number;
  readonly upper: number;
}

/** The entries in `order` (by default all), stably sorted by key; those without a key are left out. */
function sortByKey(key: Int32Array, keys: number, order?: Int32Array): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let k = 0; k < key.length; k++) if (key[k] !== SKIPPED) next[key[k] + 1]++;
  const sorted = new Int32Array(countsToStarts(next)[keys]);
  if (order) for (let at = 0; at < order.length; at++) sorted[next[key[order[at]]]++] = order[at];
  else for (let k = 0; k < key.length; k++) if (key[k] !== SKIPPED) sorted[next[key[k]]++] = k;
  return sorted;
}

/** Column starts, if the entries are strictly ascending by column and row, and on the stored side. */
function startsIfCompressed({ row, col, shape }: Entries): Int32Array | undefined {
  const lower = shape.symmetry !== 'general';
  const ptr = new Int32Array(shape.n + 1);
  for (let k = 0, lastRow = -1, lastColumn = 0; k < row.length; k++) {
    const i = row[k];
    const j = col[k];
    if (j < lastColumn || i < (lower ? j : 0) || (j === lastColumn && i <= lastRow)) return undefined;
    ptr[j + 1]++;
    lastRow = i;
    lastColumn = j;
  }
  return countsToStarts(ptr);
}

/** Whether the rows of each column ascend already, which saves a sort. */
function rowsAscend(row: Int32Array, col: Int32Array, n: number): boolean {
  const last = new Int32Array(n);
  for (let k = 0; k < row.length; k++) {
    if (col[k] === SKIPPED) continue;
    if (row[k] < last[col[k]]) return false;
    last[col[k]] = row[k];
  }
  return true;
}

export function bothTrianglesError(shape: Shape, i: number, j: number): Error {
  const [lower, upper] = [i + shape.indexBase, j + shape.indexBase];
  return badInput(
    'both-triangles',
    `Entries (${lower}, ${upper}) and (${upper}, ${lower}) are both given, but a ${shape.symmetry} matrix stores each pair once. ` +
      "Give one triangle, or set symmetry: 'general'.",
  );
}

/** Sorts entries into columns and merges duplicates, in linear time. */
export function compress(entries: Entries): Compression {
  const { m, n, field, type } = entries.shape;
  const symmetry = entries.shape.symmetry === 'hermitian' && field === 'real' ? 'symmetric' : entries.shape.symmetry;
  const ready = startsIfCompressed(entries);
  if (ready) {
    return {
      entries,
      pattern: { m, n, symmetry, field, ptr: ready, row: entries.row },
      outOfRange: 0,
      duplicates: 0,
      upper: 0,
    };
  }

  const count = entries.row.length;
  const row = entries.row.slice();
  const col = entries.col.slice();
  let upper = 0;
  for (let k = 0; k < count; k++) {
    if (row[k] === SKIPPED || col[k] === SKIPPED) row[k] = col[k] = SKIPPED;
    else if (symmetry !== 'general' && row[k] < col[k]) {
      row[k] = entries.col[k];
      col[k] = entries.row[k];
      upper++;
    }
  }
  const order = sortByKey(col, n, rowsAscend(row, col, n) ? undefined : sortByKey(row, m));

  const slot = new Int32Array(count).fill(NOWHERE);
  const ptr = new Int32Array(n + 1);
  const merged = new Int32Array(order.length);
  let size = 0;
  for (let at = 0, first = 0; at < order.length; at++) {
    const k = order[at];
    if (size === 0 || row[k] !== row[first] || col[k] !== col[first]) {
      merged[size++] = row[k];
      ptr[col[k] + 1]++;
      first = k;
    } else if (entries.row[k] !== entries.row[first] && type !== 'elemental') {
      throw bothTrianglesError(entries.shape, row[k], col[k]);
    }
    slot[k] = k === first ? size - 1 : ~(size - 1);
  }
  const pattern = {
    m,
    n,
    symmetry,
    field,
    ptr: countsToStarts(ptr),
    row: size < merged.length ? merged.slice(0, size) : merged,
  };
  return { entries, pattern, slot, outOfRange: count - order.length, duplicates: order.length - size, upper };
}

/** Sums the entries' values into the compressed matrix's `val`, in one pass. Says whether they are surely all finite. */
export function compressValues(
  { entries, pattern, slot, upper }: Compression,
  values: Float64Array,
  val: Float64Array,
): boolean {
  if (!slot) {
    val.set(values);
    return hasFiniteSum(val);
  }
  const width = widthOf(pattern.field);
  // A sum of sizes is finite only if each term is, and then so is the sum of any duplicates.
  let sizes = 0;
  if (width === 1 && (upper === 0 || pattern.symmetry === 'symmetric')) {
    for (let k = 0; k < slot.length; k++) {
      const place = slot[k];
      sizes += Math.abs(values[k]);
      if (place >= 0) val[place] = values[k];
      else if (place !== NOWHERE) val[~place] += values[k];
    }
    return sizes < Infinity;
  }
  const mirror = MIRROR[pattern.symmetry];
  for (let k = 0; k < slot.length; k++) {
    const mirrored = upper > 0 && entries.row[k] < entries.col[k];
    for (let part = 0; part < width; part++) {
      const value = (mirrored ? mirror[part] : 1) * values[k * width + part];
      sizes += Math.abs(value);
      if (slot[k] >= 0) val[slot[k] * width + part] = value;
      else if (slot[k] !== NOWHERE) val[~slot[k] * width + part] += value;
    }
  }
  return sizes < Infinity;
}
