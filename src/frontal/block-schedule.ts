import type { Arena } from '../kernels/arena';
import { storeTaskGraph, type TaskGraph } from '../kernels/task-graph';

/**
 * A step is six integers: a node, the first and the end of its columns that the step works on, a source, and a range.
 * The source is `start`, to assemble the columns; a descendant, whose rows in the range update them; the node itself,
 * whose columns in the range update them; or `finish`, to eliminate them.
 */
export const Step = { words: 6, start: -1, finish: -2 } as const;

/** A supernodal factorization as tasks, each a run of steps. A block's `start` and descendants share a task. */
export interface BlockSchedule extends TaskGraph {
  readonly steps: ArrayLike<number>;
  readonly taskStart: ArrayLike<number>;
}

/** Writes a Schedule of src/kernels/assembly/front/supernodal.ts, and gives its address. */
export function storeBlockSchedule(arena: Arena, schedule: BlockSchedule): number {
  return arena.store(
    [arena.store(schedule.steps), arena.store(schedule.taskStart), storeTaskGraph(arena, schedule)],
    1,
  );
}
