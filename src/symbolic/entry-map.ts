import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { Scratch } from '../ordering/scratch';
import type { AssemblyTree, EntryMap } from './assembly-tree';

/**
 * Finds the place in the fronts of each entry of a lower triangle or a square general pattern. The map's arrays come
 * from `allocate`, with any contents.
 */
export function mapEntries(
  tree: AssemblyTree,
  pattern: CompressedPattern,
  allocate = (length: number): Int32Array => new Int32Array(length),
): EntryMap {
  const entries = pattern.ptr[pattern.n];
  const map = { start: allocate(pattern.n + 1).fill(0), source: allocate(entries), place: allocate(entries) };
  Scratch.lend((scratch) => {
    const position = inversePermutation(tree.order, scratch.integers(tree.n));
    countByEarlierVariable(pattern, position, map.start);
    distribute(pattern, position, scratch.copyOf(countsToStarts(map.start)), map);
    variablesToPlaces(tree, map, position);
  });
  return map;
}

function countByEarlierVariable({ n, ptr, row }: CompressedPattern, position: Int32Array, counts: Int32Array): void {
  for (let j = 0; j < n; j++) {
    const column = position[j];
    let own = 0;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const other = position[row[k]];
      if (other < column) counts[other + 1]++;
      else own++;
    }
    counts[column + 1] += own;
  }
}

/** Leaves the later variable itself in `place`. */
function distribute(
  { n, ptr, row }: CompressedPattern,
  position: Int32Array,
  next: Int32Array,
  { source, place }: EntryMap,
): void {
  for (let j = 0; j < n; j++) {
    const column = position[j];
    let own = next[column];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const other = position[row[k]];
      if (other < column) {
        const slot = next[other]++;
        source[slot] = ~k;
        place[slot] = column;
      } else {
        source[own] = k;
        place[own++] = other;
      }
    }
    next[column] = own;
  }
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
