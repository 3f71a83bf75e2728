import { NONE } from '../ordering/graph';
import type { int, Pattern } from '../portable/types';

/** As many entries as can be chosen with no two in a row or column. */
interface Transversal {
  /** The column of each row's chosen entry, or NONE. */
  readonly columnOfRow: Int32Array;
  /** How many there are: the structural rank. */
  readonly size: int;
}

/** Matches the diagonal's entries, so that a full diagonal stays where it is. Returns how many columns are left. */
function matchDiagonal({ n, ptr, row }: Pattern, columnOfRow: Int32Array, unmatched: Int32Array): int {
  let left = 0;
  for (let j = 0; j < n; j++) {
    let k = ptr[j];
    const end = ptr[j + 1];
    while (k < end && row[k] < j) k++;
    if (k < end && row[k] === j) columnOfRow[j] = j;
    else unmatched[left++] = j;
  }
  return left;
}

/** Depth-first searches for augmenting paths, with look-ahead (Duff, 1981). */
class PathSearch {
  /** Before this entry of each column, every row is matched. */
  private readonly lookAhead: Int32Array;
  private readonly visitedIn: Int32Array;
  private readonly path: Int32Array;
  private readonly entryTaken: Int32Array;

  constructor(
    private readonly pattern: Pattern,
    private readonly columnOfRow: Int32Array,
  ) {
    this.lookAhead = pattern.ptr.slice();
    this.visitedIn = new Int32Array(pattern.m);
    this.path = new Int32Array(pattern.n);
    this.entryTaken = new Int32Array(pattern.n);
  }

  /** Matches `start` along a path of rows that this sweep has not visited, if there is one. */
  augment(start: int, sweep: int): boolean {
    const { columnOfRow, lookAhead, visitedIn, path, entryTaken } = this;
    const { ptr, row } = this.pattern;
    // Alternating the direction keeps one unlucky order from being slow in every sweep.
    const direction = sweep % 2 === 1 ? 1 : -1;
    path[0] = start;
    entryTaken[0] = NONE;
    for (let depth = 0; depth >= 0;) {
      const j = path[depth];
      const first = ptr[j];
      const end = ptr[j + 1];
      let k = lookAhead[j];
      while (k < end && columnOfRow[row[k]] !== NONE) k++;
      lookAhead[j] = k;
      if (k < end) {
        for (entryTaken[depth] = k; depth >= 0; depth--) columnOfRow[row[entryTaken[depth]]] = path[depth];
        return true;
      }
      k = entryTaken[depth] !== NONE ? entryTaken[depth] : direction === 1 ? first : end - 1;
      while (k >= first && k < end && visitedIn[row[k]] === sweep) k += direction;
      if (k < first || k >= end) depth--;
      else {
        visitedIn[row[k]] = sweep;
        entryTaken[depth++] = k;
        path[depth] = columnOfRow[row[k]];
        entryTaken[depth] = NONE;
      }
    }
    return false;
  }
}

/** A maximum transversal, by sweeps of disjoint searches that each read the pattern once (Pothen and Fan, 1990). */
export function maximumTransversal(pattern: Pattern): Transversal {
  const columnOfRow = new Int32Array(pattern.m).fill(NONE);
  const unmatched = new Int32Array(pattern.n);
  let left = matchDiagonal(pattern, columnOfRow, unmatched);
  if (left === 0) return { columnOfRow, size: pattern.n };
  const search = new PathSearch(pattern, columnOfRow);
  for (let sweep = 1, before = left + 1; left < before; sweep++) {
    before = left;
    left = 0;
    for (let at = 0; at < before; at++) if (!search.augment(unmatched[at], sweep)) unmatched[left++] = unmatched[at];
  }
  return { columnOfRow, size: pattern.n - left };
}
