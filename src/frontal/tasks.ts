import type { TaskGraph } from '../kernels/task-graph';
import { NONE } from '../ordering/graph';
import type { AssemblyTree } from '../symbolic/assembly-tree';
import { frontFlops } from '../symbolic/front-cost';

/** Runs of consecutive nodes, and the graph that takes them from the leaves up. */
export interface TreeTasks extends TaskGraph {
  readonly start: Int32Array;
}

/** Enough tasks to balance threads and to report progress. */
const TASKS = 256;
/** Work is counted in flops. A task of less than some 10 microseconds costs more to schedule than it gains. */
const LEAST_WORK = 200_000;
const WORK_PER_NODE = 4000;
const WORK_PER_ASSEMBLED_ENTRY = 16;

/** Cuts the tree into small subtrees and the nodes above them; light siblings and chains share a task. */
export function cutIntoTasks({ nodeCount, pivotStart, rowStart, parent }: AssemblyTree): TreeTasks {
  const own = new Float64Array(nodeCount);
  const subtree = new Float64Array(nodeCount);
  let total = 0;
  for (let node = 0; node < nodeCount; node++) {
    const rows = rowStart[node + 1] - rowStart[node];
    own[node] =
      frontFlops(pivotStart[node + 1] - pivotStart[node], rows) +
      (WORK_PER_ASSEMBLED_ENTRY * rows * rows) / 2 +
      WORK_PER_NODE;
    subtree[node] += own[node];
    total += own[node];
    if (parent[node] !== NONE) subtree[parent[node]] += subtree[node];
  }
  const limit = Math.max(LEAST_WORK, total / TASKS);

  const start = [0];
  const work: number[] = [];
  const feeds: number[] = [];
  const taskOf = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    if (parent[node] !== NONE && subtree[parent[node]] <= limit) continue;
    const weight = subtree[node] <= limit ? subtree[node] : own[node];
    let task = work.length - 1;
    const joins = task >= 0 && work[task] + weight <= limit && (feeds[task] === parent[node] || feeds[task] === node);
    if (!joins) work[++task] = 0;
    work[task] += weight;
    feeds[task] = parent[node];
    start[task + 1] = node + 1;
    taskOf[node] = task;
  }
  const before = feeds.flatMap((node, task) => (node === NONE ? [] : task));
  return {
    start: Int32Array.from(start),
    work: Float64Array.from(work),
    before,
    after: before.map((task) => taskOf[feeds[task]]),
  };
}
