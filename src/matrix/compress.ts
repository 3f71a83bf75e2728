import { badInput } from '../contract/error';
import { compiled } from '../portable/compiled';
import type { int, Out } from '../portable/types';
import { countsToStarts, hasFiniteSum } from './arrays';
import { intoColumns, sortRows, type Columns, type Places } from './column-sort';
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

/** Column starts, if the entries are strictly ascending by column and row, and on the stored side. */
function startsIfCompressed({ row, col }: Places, n: int, lower: boolean): Int32Array | undefined {
  const ptr = new Int32Array(n + 1);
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

/** Sums real values into their slots. The sum of their sizes, which it returns, is finite only if all is. */
function placeValues(slot: Readonly<Int32Array>, values: Readonly<Float64Array>, val: Out<Float64Array>): number {
  let sizes: number = 0;
  for (let k = 0, count = slot.length; k < count; k++) {
    const place = slot[k];
    const value = values[k];
    sizes += Math.abs(value);
    if (place >= 0) val[place] = value;
    else if (place !== NOWHERE) val[~place] += value;
  }
  return sizes;
}

const passes = /* @__PURE__ */ compiled({ startsIfCompressed, intoColumns, placeValues });

export function bothTrianglesError(shape: Shape, i: number, j: number): Error {
  const [lower, upper] = [i + shape.indexBase, j + shape.indexBase];
  return badInput(
    'both-triangles',
    `Entries (${lower}, ${upper}) and (${upper}, ${lower}) are both given, but a ${shape.symmetry} matrix stores each pair once. ` +
      "Give one triangle, or set symmetry: 'general'.",
  );
}

/** Gives duplicates, which `sortRows` has put side by side, one place, and counts the places that remain. */
function mergeDuplicates(entries: Entries, { ptr, row, slot }: Columns, entryAt: Int32Array): number {
  const refusesMirrors = entries.shape.symmetry !== 'general' && entries.shape.type !== 'elemental';
  let size = 0;
  for (let j = 0, at = 0; j + 1 < ptr.length; j++) {
    for (let last = SKIPPED, end = ptr[j + 1]; at < end; at++) {
      const k = entryAt[at];
      if (row[at] !== last) {
        last = row[size] = row[at];
        slot[k] = size++;
      } else if (refusesMirrors && entries.row[k] !== entries.row[entryAt[at - 1]]) {
        throw bothTrianglesError(entries.shape, last, j);
      } else slot[k] = ~(size - 1);
    }
    ptr[j + 1] = size;
  }
  return size;
}

/** Sorts entries into columns and merges duplicates. */
export function compress(entries: Entries): Compression {
  const { m, n, field } = entries.shape;
  const symmetry = entries.shape.symmetry === 'hermitian' && field === 'real' ? 'symmetric' : entries.shape.symmetry;
  const ready = passes.startsIfCompressed(entries, n, symmetry !== 'general');
  if (ready) {
    return {
      entries,
      pattern: { m, n, symmetry, field, ptr: ready, row: entries.row },
      outOfRange: 0,
      duplicates: 0,
      upper: 0,
    };
  }

  const columns = passes.intoColumns(entries, n, symmetry !== 'general', NOWHERE);
  const { ptr, row, slot, upper } = columns;
  const entryAt = sortRows(columns);
  const size = entryAt ? mergeDuplicates(entries, columns, entryAt) : row.length;
  return {
    entries,
    pattern: { m, n, symmetry, field, ptr, row: size < row.length ? row.slice(0, size) : row },
    slot,
    outOfRange: slot.length - row.length,
    duplicates: row.length - size,
    upper,
  };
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
  if (width === 1 && (upper === 0 || pattern.symmetry === 'symmetric'))
    return passes.placeValues(slot, values, val) < Infinity;
  let sizes = 0;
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
