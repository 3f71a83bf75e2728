import { NONE } from '../ordering/graph';
import type { int, Out, Pattern } from '../portable/types';
import { LEVEL_OF_ONE, NO_LEVEL } from './levels';
import type { Matching } from './matching';
import { ShortestPaths } from './shortest-paths';

/**
 * Fills in the arrays of a Matching with the greatest sum of levels, and gives how many entries its searches read.
 * Columns longer than `hubLength` are matched last, since no search reads a column that is unmatched.
 */
export function matchLevels(
  pattern: Pattern,
  levels: Readonly<Uint16Array>,
  hubLength: int,
  rowOfColumn: Out<Int32Array>,
  columnOfRow: Out<Int32Array>,
  rowDual: Out<Float64Array>,
  columnDual: Out<Float64Array>,
): number {
  const matching: Matching = { pattern, levels, rowOfColumn, columnOfRow, rowDual, columnDual };
  const { n, ptr } = pattern;
  if (startDuals(matching) === n) return 0;
  for (let j = 0; j < n; j++)
    if (ptr[j + 1] - ptr[j] > hubLength && rowOfColumn[j] === j) rowOfColumn[j] = columnOfRow[j] = NONE;
  lowerRowDuals(matching, hubLength);
  matchTightEntries(matching, hubLength, true);
  matchTightEntries(matching, hubLength, false);
  const search = new ShortestPaths(matching);
  for (let j = 0; j < n; j++) if (rowOfColumn[j] === NONE && ptr[j + 1] - ptr[j] <= hubLength) search.augment(j);
  for (let j = 0; j < n; j++) if (ptr[j + 1] - ptr[j] > hubLength && !joinLate(matching, j)) search.augment(j);
  return search.entriesSearched;
}

/** Bounds a column that the rows' bounds have ignored so far. Says whether its diagonal entry could be matched. */
function joinLate(matching: Matching, j: int): boolean {
  const { ptr, row } = matching.pattern;
  const { levels, rowDual, columnOfRow } = matching;
  let highest = -Infinity;
  let diagonal = -Infinity;
  for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
    if (levels[k] === NO_LEVEL) continue;
    highest = Math.max(highest, levels[k] - rowDual[row[k]]);
    if (row[k] === j) diagonal = levels[k] - rowDual[j];
  }
  if (highest === -Infinity) return false;
  matching.columnDual[j] = highest;
  if (diagonal < highest || columnOfRow[j] !== NONE) return false;
  matching.rowOfColumn[j] = columnOfRow[j] = j;
  return true;
}

/** Bounds each column by its largest entry, matches the diagonal entries that reach it, and counts them. */
function startDuals(matching: Matching): int {
  const { n, ptr, row } = matching.pattern;
  const { levels, columnDual, rowOfColumn, columnOfRow } = matching;
  columnOfRow.fill(NONE);
  matching.rowDual.fill(0);
  let matched = 0;
  for (let j = 0, k = 0; j < n; j++) {
    let highest = NO_LEVEL;
    let diagonal = NO_LEVEL;
    for (const end = ptr[j + 1]; k < end; k++) {
      const level: int = levels[k];
      if (level > highest) highest = level;
      if (row[k] === j) diagonal = level;
    }
    columnDual[j] = highest === NO_LEVEL ? LEVEL_OF_ONE : highest;
    rowOfColumn[j] = diagonal === columnDual[j] ? (columnOfRow[j] = j) : NONE;
    if (rowOfColumn[j] === j) matched++;
  }
  return matched;
}

/** Lowers each row's bound until an entry of a short column meets it. */
function lowerRowDuals(matching: Matching, hubLength: int): void {
  const { m, n, ptr, row } = matching.pattern;
  const { levels, rowDual, columnDual } = matching;
  rowDual.fill(-Infinity);
  for (let j = 0; j < n; j++) {
    if (ptr[j + 1] - ptr[j] > hubLength) continue;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      if (levels[k] !== NO_LEVEL && levels[k] - columnDual[j] > rowDual[row[k]])
        rowDual[row[k]] = levels[k] - columnDual[j];
    }
  }
  for (let i = 0; i < m; i++) if (rowDual[i] === -Infinity) rowDual[i] = 0;
}

/** Matches greedily the entries of short columns that meet their bounds. */
function matchTightEntries(matching: Matching, hubLength: int, diagonalOnly: boolean): void {
  const { n, ptr, row } = matching.pattern;
  const { levels, rowDual, columnDual, rowOfColumn, columnOfRow } = matching;
  for (let j = 0; j < n; j++) {
    if (ptr[j + 1] - ptr[j] > hubLength) continue;
    for (let k = ptr[j]; rowOfColumn[j] === NONE && k < ptr[j + 1]; k++) {
      const i = row[k];
      if ((diagonalOnly && i !== j) || columnOfRow[i] !== NONE || levels[k] === NO_LEVEL) continue;
      if (rowDual[i] + columnDual[j] === levels[k]) columnOfRow[(rowOfColumn[j] = i)] = j;
    }
  }
}
