import { countsToStarts } from '../matrix/arrays';
import type { Arena } from './arena';

/** Tasks and the order that they must keep: `before[k]` ends before `after[k]` starts. */
export interface TaskGraph {
  readonly work: Float64Array;
  readonly before: ArrayLike<number>;
  readonly after: ArrayLike<number>;
}

const ALL_SHARES = 2 ** 30;
/** The words of a Graph that the kernels set. */
const RUN_STATE_WORDS = 9;

/** Writes a Graph of assembly/threads/graph.ts, and gives its address. */
export function storeTaskGraph(arena: Arena, { work, before, after }: TaskGraph): number {
  const count = work.length;
  const start = new Int32Array(count + 1);
  const predecessors = new Int32Array(count);
  for (let edge = 0; edge < before.length; edge++) {
    start[before[edge] + 1]++;
    predecessors[after[edge]]++;
  }
  const next = countsToStarts(start).slice();
  const successors = new Int32Array(before.length);
  for (let edge = 0; edge < before.length; edge++) successors[next[before[edge]]++] = after[edge];
  const total = work.reduce((sum, part) => sum + part, 0);
  const shares = new Int32Array(count).map((_, task) => (work[task] / total) * ALL_SHARES);
  const arrays = [start, successors, predecessors, shares].map((array) => arena.store(array));
  return arena.store([count, ...arrays, arena.allocate(4 * count), arena.allocate(4 * count)], RUN_STATE_WORDS);
}

/** A graph of one task, through which other threads can help with that task's loops. */
export function storeSingleTask(arena: Arena): number {
  return storeTaskGraph(arena, { work: Float64Array.of(1), before: [], after: [] });
}
