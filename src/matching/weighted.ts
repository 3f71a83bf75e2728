import { hubLength } from '../matrix/dense-lines';
import { unfold } from '../matrix/symmetry';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { NONE } from '../ordering/graph';
import { LEVEL_OF_ONE, measureLevels, NO_LEVEL } from './levels';
import { MinHeap } from './min-heap';

/** The distance of a row that no augmenting path can pass through any more. */
const DEAD = -1;

/**
 * Matches columns to rows so that the product of the matched entries is greatest, by shortest augmenting paths
 * (Duff and Koster, 2001). The duals bound each level, `rowDual[i] + columnDual[j] >= level`, with equality where
 * matched, and so give a scaling. If not all can be matched, as many as possible are, and some bounds may fail.
 * Long columns are matched last, since no search reads a column that is unmatched.
 */
export class WeightedMatching {
  /** Every entry, also where the matrix stores one triangle; and the level of each. */
  readonly pattern: CompressedPattern;
  readonly levels: Uint16Array;
  readonly rowOfColumn: Int32Array;
  readonly columnOfRow: Int32Array;
  readonly rowDual: Float64Array;
  readonly columnDual: Float64Array;
  /** How many entries the latest searches read. */
  entriesSearched = 0;
  private readonly hubLength: number;
  private readonly mirrored?: { source: Int32Array; levels: Uint16Array };
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  private readonly reached: Int32Array;
  private readonly heap: MinHeap;

  constructor(stored: CompressedPattern) {
    const unfolded = stored.symmetry === 'general' ? undefined : unfold(stored);
    const { m, n, row } = (this.pattern = unfolded?.pattern ?? stored);
    this.mirrored = unfolded && { source: unfolded.source, levels: new Uint16Array(stored.row.length) };
    this.hubLength = hubLength(this.pattern);
    this.levels = new Uint16Array(row.length);
    this.rowOfColumn = new Int32Array(n);
    this.columnDual = new Float64Array(n);
    this.columnOfRow = new Int32Array(m);
    this.rowDual = new Float64Array(m);
    this.distance = new Float64Array(m);
    this.reachedFrom = new Int32Array(m);
    this.reached = new Int32Array(m);
    this.heap = new MinHeap(this.distance);
  }

  /** Matches these values, or without them the pattern alone. Ties favour the diagonal. */
  match(val?: Float64Array): this {
    const { levels, mirrored } = this;
    if (!val) levels.fill(LEVEL_OF_ONE);
    else measureLevels(val, widthOf(this.pattern.field), mirrored?.levels ?? levels);
    if (val && mirrored) {
      const { source, levels: stored } = mirrored;
      for (let k = 0; k < levels.length; k++) levels[k] = stored[source[k] ^ (source[k] >> 31)];
    }
    const { n } = this.pattern;
    this.entriesSearched = 0;
    if (this.startDuals() === n) return this;
    const long: number[] = [];
    for (let j = 0; j < n; j++) {
      if (!this.isLong(j)) continue;
      long.push(j);
      if (this.rowOfColumn[j] === j) this.rowOfColumn[j] = this.columnOfRow[j] = NONE;
    }
    this.matchTightEntries();
    this.distance.fill(Infinity);
    for (let j = 0; j < n; j++) if (this.rowOfColumn[j] === NONE && !this.isLong(j)) this.augment(j);
    for (const j of long) if (!this.joinLate(j)) this.augment(j);
    return this;
  }

  private isLong(j: number): boolean {
    return this.pattern.ptr[j + 1] - this.pattern.ptr[j] > this.hubLength;
  }

  /** Bounds a column that the rows' bounds have ignored so far. Says whether its diagonal entry could be matched. */
  private joinLate(j: number): boolean {
    const { ptr, row } = this.pattern;
    const { levels, rowDual, columnOfRow } = this;
    let highest = -Infinity;
    let diagonal = -Infinity;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      if (levels[k] === NO_LEVEL) continue;
      highest = Math.max(highest, levels[k] - rowDual[row[k]]);
      if (row[k] === j) diagonal = levels[k] - rowDual[j];
    }
    if (highest === -Infinity) return false;
    this.columnDual[j] = highest;
    if (diagonal < highest || columnOfRow[j] !== NONE) return false;
    this.rowOfColumn[j] = columnOfRow[j] = j;
    return true;
  }

  /** Bounds each column by its largest entry, matches the diagonal entries that reach it, and counts them. */
  private startDuals(): number {
    const { n, ptr, row } = this.pattern;
    const { levels, columnDual, rowOfColumn, columnOfRow } = this;
    columnOfRow.fill(NONE);
    this.rowDual.fill(0);
    let matched = 0;
    for (let j = 0, k = 0; j < n; j++) {
      let highest = NO_LEVEL;
      let diagonal = NO_LEVEL;
      for (const end = ptr[j + 1]; k < end; k++) {
        if (levels[k] > highest) highest = levels[k];
        if (row[k] === j) diagonal = levels[k];
      }
      columnDual[j] = highest === NO_LEVEL ? LEVEL_OF_ONE : highest;
      rowOfColumn[j] = diagonal === columnDual[j] ? (columnOfRow[j] = j) : NONE;
      if (rowOfColumn[j] === j) matched++;
    }
    return matched;
  }

  /** Lowers each row's bound until an entry meets it, and matches such entries greedily. */
  private matchTightEntries(): void {
    const { m, n, ptr, row } = this.pattern;
    const { levels, rowDual, columnDual, rowOfColumn, columnOfRow } = this;
    rowDual.fill(-Infinity);
    for (let j = 0; j < n; j++) {
      if (this.isLong(j)) continue;
      for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
        if (levels[k] !== NO_LEVEL && levels[k] - columnDual[j] > rowDual[row[k]])
          rowDual[row[k]] = levels[k] - columnDual[j];
      }
    }
    for (let i = 0; i < m; i++) if (rowDual[i] === -Infinity) rowDual[i] = 0;
    for (const diagonalOnly of [true, false]) {
      for (let j = 0; j < n; j++) {
        if (this.isLong(j)) continue;
        for (let k = ptr[j]; rowOfColumn[j] === NONE && k < ptr[j + 1]; k++) {
          const i = row[k];
          if ((diagonalOnly && i !== j) || columnOfRow[i] !== NONE || levels[k] === NO_LEVEL) continue;
          if (rowDual[i] + columnDual[j] === levels[k]) columnOfRow[(rowOfColumn[j] = i)] = j;
        }
      }
    }
  }

  /** Dijkstra's search from an unmatched column to the nearest unmatched row, over the slack in the bounds. */
  private augment(start: number): void {
    const { ptr, row } = this.pattern;
    const { levels, rowDual, columnDual, columnOfRow, distance, reachedFrom, reached, heap } = this;
    let count = 0;
    let goal = NONE;
    let shortest = Infinity;
    for (let j = start, travelled = 0; travelled < shortest;) {
      this.entriesSearched += ptr[j + 1] - ptr[j];
      for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
        const i = row[k];
        const length = travelled + rowDual[i] + columnDual[j] - levels[k];
        if (length >= shortest || length >= distance[i] || levels[k] === NO_LEVEL || distance[i] === DEAD) continue;
        if (distance[i] === Infinity) reached[count++] = i;
        distance[i] = length;
        reachedFrom[i] = j;
        if (columnOfRow[i] !== NONE) heap.offer(i);
        else {
          goal = i;
          shortest = length;
        }
      }
      if (heap.size === 0) break;
      const nearest = heap.pop();
      j = columnOfRow[nearest];
      travelled = distance[nearest];
    }
    heap.clear();
    if (goal === NONE) for (let at = 0; at < count; at++) distance[reached[at]] = DEAD;
    else this.takePath(start, goal, count);
  }

  private takePath(start: number, goal: number, count: number): void {
    const { rowDual, columnDual, rowOfColumn, columnOfRow, distance, reachedFrom, reached } = this;
    const shortest = distance[goal];
    columnDual[start] -= shortest;
    for (let at = 0; at < count; at++) {
      const i = reached[at];
      if (distance[i] < shortest) {
        rowDual[i] += shortest - distance[i];
        columnDual[columnOfRow[i]] -= shortest - distance[i];
      }
      distance[i] = Infinity;
    }
    for (let i = goal; i !== NONE;) {
      const j = reachedFrom[i];
      const displaced = rowOfColumn[j];
      columnOfRow[(rowOfColumn[j] = i)] = j;
      i = displaced;
    }
  }

  /** How many levels diagonal entry j lies below 1 in the scaled matrix; Infinity if it is zero. */
  diagonalDeficit(j: number): number {
    const { ptr, row } = this.pattern;
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      if (row[k] === j && this.levels[k] !== NO_LEVEL) return this.rowDual[j] + this.columnDual[j] - this.levels[k];
    }
    return Infinity;
  }
}
