import type { CompressedMatrix } from 'sparsolve/backend';
import type { AssemblyTree, EntryMap, Unassembled } from 'sparsolve/internal';
import {
  countsToStarts,
  identityPermutation,
  inversePermutation,
  mapEntries,
  dropLargeScratch,
} from 'sparsolve/internal';

/** The entries of a run of nodes. `start` counts from their first variable. */
type Entries = EntryMap & { readonly values: Float64Array };

/** Takes from a matrix just the entries that a run of nodes needs, so that the kernels never hold it whole. */
export class EntryFeed {
  private map?: EntryMap;
  private places?: [position: Int32Array, placeInFront: Int32Array];

  constructor(private readonly tree: AssemblyTree) {}

  /** The scaled entries of the nodes from `first` up to `end`. */
  entriesOf(matrix: CompressedMatrix, first: number, end: number): Entries {
    if (matrix.unassembled) return this.fromPieces(matrix.unassembled, matrix.scale!, first, end);
    const { start, source, place } = (this.map ??= mapEntries(this.tree, matrix));
    dropLargeScratch();
    const { order, pivotStart, rowStart, rows } = this.tree;
    const own = start.subarray(pivotStart[first], pivotStart[end] + 1);
    const scale = matrix.scale!;
    const [from, to] = [own[0], own[own.length - 1]];
    const values = new Float64Array(to - from);
    for (let node = first; node < end; node++) {
      const pivots = pivotStart[node + 1] - pivotStart[node];
      for (let variable = pivotStart[node]; variable < pivotStart[node + 1]; variable++) {
        for (let at = start[variable]; at < start[variable + 1]; at++) {
          const later = place[at] < pivots ? pivotStart[node] + place[at] : rows[rowStart[node] + place[at] - pivots];
          values[at - from] =
            matrix.val[source[at] ^ (source[at] >> 31)] * (scale[order[variable]] * scale[order[later]]);
        }
      }
    }
    return {
      start: own.map((at) => at - from),
      source: identityPermutation(to - from),
      place: place.slice(from, to),
      values,
    };
  }

  /** The pieces' entries are summed only in the fronts. */
  private fromPieces(pieces: Unassembled, scale: Float64Array, first: number, end: number): Entries {
    const [position, placeInFront] = (this.places ??= [
      inversePermutation(this.tree.order),
      new Int32Array(this.tree.n),
    ]);
    const { order, pivotStart, rowStart, rows } = this.tree;
    const [low, high] = [pivotStart[first], pivotStart[end]];
    const [columns, laters, values]: number[][] = [[], [], []];
    const start = new Int32Array(high - low + 1);
    pieces.forEachEntry(
      (i, j, value) => {
        const earlier = Math.min(position[i], position[j]);
        if (earlier < low || earlier >= high) return;
        start[earlier - low + 1]++;
        columns.push(earlier - low);
        laters.push(Math.max(position[i], position[j]));
        values.push(value * (scale[i] * scale[j]));
      },
      order.subarray(low, high),
    );

    const next = countsToStarts(start).slice();
    const source = new Int32Array(values.length);
    columns.forEach((column, k) => (source[next[column]++] = k));
    const place = new Int32Array(values.length);
    for (let node = first; node < end; node++) {
      let size = 0;
      for (let variable = pivotStart[node]; variable < pivotStart[node + 1]; variable++)
        placeInFront[variable] = size++;
      for (let at = rowStart[node]; at < rowStart[node + 1]; at++) placeInFront[rows[at]] = size++;
      for (let at = start[pivotStart[node] - low]; at < start[pivotStart[node + 1] - low]; at++)
        place[at] = placeInFront[laters[source[at]]];
    }
    return { start, source, place, values: Float64Array.from(values) };
  }
}
