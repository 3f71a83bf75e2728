import { NONE } from '../ordering/graph';
import { scratchReals, scratchRoom } from '../ordering/scratch';
import type { int } from '../portable/types';
import { NO_LEVEL } from './levels';
import type { Matching } from './matching';
import { MinHeap } from './min-heap';

/** The distance of a row that no augmenting path can pass through any more. */
const DEAD = -1;

/** Enlarges a matching by shortest augmenting paths (Duff and Koster, 2001), in scratch memory. */
export class ShortestPaths {
  entriesSearched: number = 0;
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  private readonly reached: Int32Array;
  private readonly heap: MinHeap;

  constructor(private readonly matching: Matching) {
    const { m } = matching.pattern;
    this.distance = scratchReals(m).fill(Infinity);
    this.reachedFrom = scratchRoom(m);
    this.reached = scratchRoom(m);
    this.heap = new MinHeap(this.distance);
  }

  /** Dijkstra's search from an unmatched column to the nearest unmatched row, over the slack in the bounds. */
  augment(start: int): void {
    const { ptr, row } = this.matching.pattern;
    const { levels, rowDual, columnDual, columnOfRow } = this.matching;
    const { distance, reachedFrom, reached, heap } = this;
    let count = 0;
    let goal = NONE;
    let shortest = Infinity;
    for (let j = start, travelled: number = 0; travelled < shortest;) {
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

  private takePath(start: int, goal: int, count: int): void {
    const { rowDual, columnDual, rowOfColumn, columnOfRow } = this.matching;
    const { distance, reachedFrom, reached } = this;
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
}
