import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { Scratch } from '../ordering/scratch';
import type { AssemblyTree, EntryMap } from './assembly-tree';

/** Finds the place in the fronts of each entry of a lower triangle or a square general pattern. */
export function mapEntries(tree: AssemblyTree, pattern: CompressedPattern): EntryMap {
  return Scratch.lend((scratch) => {
    const position = inversePermutation(tree.order, scratch.integers(tree.n));
    const start = countsToStarts(countByEarlierVariable(pattern, position));
    const map = distribute(pattern, position, start, scratch.copyOf(start));
    variablesToPlaces(tree, map, position);
    return map;
  });
}

function countByEarlierVariable({ n, ptr, row }: CompressedPattern, position: Int32Array): Int32Array {
  const counts = new Int32Array(n + 1);
  for (let j = 0; j < n; j++) {
    const column = position[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      // The smaller of the two, with no branch to mispredict.
      const gap = position[row[k]] - column;
      counts[column + (gap & (gap >> 31)) + 1]++;
    }
  }
  return counts;
}

/** Leaves the later variable itself in `place`. */
function distribute(
  { n, ptr, row }: CompressedPattern,
  position: Int32Array,
  start: Int32Array,
  next: Int32Array,
): EntryMap {
  const source = new Int32Array(ptr[n]);
  const place = new Int32Array(ptr[n]);
  for (let j = 0; j < n; j++) {
    const column = position[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const gap = position[row[k]] - column;
      // All ones above the diagonal, else 0.
      const above = gap >> 31;
      const slot = next[column + (gap & above)]++;
      source[slot] = k ^ above;
      place[slot] = column + (gap & ~above);
    }
  }
  return { start, source, place };
}

function variablesToPlaces(tree: AssemblyTree, { start, place }: EntryMap, placeInFront: Int32Array): void {
  const { nodeCount, pivotStart, rowStart, rows } = tree;
  for (let node = 0; node < nodeCount; node++) {
    const first = pivotStart[node];
    const last = pivotStart[node + 1];
    let size = 0;
    for (let variable = first; variable < last; variable++) placeInFront[variable] = size++;
    for (let k = rowStart[node], end = rowStart[node + 1]; k < end; k++) placeInFront[rows[k]] = size++;
    for (let k = start[first], end = start[last]; k < end; k++) place[k] = placeInFront[place[k]];
  }
}
