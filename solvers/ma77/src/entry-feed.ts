import type { AssemblyTree, EntryMap, Unassembled } from 'sparsolve/internal';
import { countsToStarts, inversePermutation } from 'sparsolve/internal';

/** Takes from a matrix's pieces just the entries that a run of nodes needs. They are summed only in the fronts. */
export class EntryFeed {
  private readonly position: Int32Array;
  private readonly placeInFront: Int32Array;

  constructor(private readonly tree: AssemblyTree) {
    this.position = inversePermutation(tree.order);
    this.placeInFront = new Int32Array(tree.n);
  }

  /** The scaled entries of the nodes from `first` up to `end`. `start` counts from their first variable. */
  entriesOf(pieces: Unassembled, scale: Float64Array, first: number, end: number): EntryMap & { values: Float64Array } {
    const { position, placeInFront } = this;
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
