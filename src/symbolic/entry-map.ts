import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { scratchCopy, scratchRoom, withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import type { int, Out, Pattern } from '../portable/types';
import type { AssemblyTree, EntryMap, FrontVariables } from './assembly-tree';

/**
 * Finds the place in the fronts of each entry of a lower triangle or a square general pattern. The map's arrays come
 * from `allocate`, with any contents.
 */
export function mapEntries(
  tree: AssemblyTree,
  pattern: CompressedPattern,
  allocate = (length: int): Int32Array => new Int32Array(length),
): EntryMap {
  const entries = pattern.ptr[pattern.n];
  const [start, source, place] = [pattern.n + 1, entries, entries].map((length) => allocate(length));
  withScratch(() => passes.fillMap(tree, pattern, start, source, place));
  return { start, source, place };
}

const passes = /* @__PURE__ */ compiled({ fillMap });

function fillMap(
  tree: FrontVariables,
  pattern: Pattern,
  start: Out<Int32Array>,
  source: Out<Int32Array>,
  place: Out<Int32Array>,
): void {
  const map: EntryMap = { start, source, place };
  const position = inversePermutation(tree.order, scratchRoom(pattern.n));
  countByEarlierVariable(pattern, position, start.fill(0));
  distribute(pattern, position, scratchCopy(countsToStarts(start)), map);
  variablesToPlaces(tree, map, position);
}

function countByEarlierVariable({ n, ptr, row }: Pattern, position: Int32Array, counts: Int32Array): void {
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
  { n, ptr, row }: Pattern,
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

function variablesToPlaces(tree: FrontVariables, { start, place }: EntryMap, placeInFront: Int32Array): void {
  const { pivotStart, rowStart, rows } = tree;
  for (let node = 0; node + 1 < pivotStart.length; node++) {
    const first = pivotStart[node];
    const last = pivotStart[node + 1];
    let size = 0;
    for (let variable = first; variable < last; variable++) placeInFront[variable] = size++;
    for (let k = rowStart[node], end = rowStart[node + 1]; k < end; k++) placeInFront[rows[k]] = size++;
    for (let k = start[first], end = start[last]; k < end; k++) place[k] = placeInFront[place[k]];
  }
}
