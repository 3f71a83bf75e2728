import { Arena } from '../../kernels/arena';
import { requireDone } from '../../kernels/outcome';
import { realKernels } from '../../kernels/real';
import { storeTaskGraph, type TaskGraph } from '../../kernels/task-graph';
import type { Graph, OrderingRun } from '../graph';
import { denseVertices } from '../minimum-degree/dense-rows';

/** An order in which each separator follows the two parts that it divides. */
export interface Dissection {
  readonly order: Int32Array;
  /** At the place where an undivided part starts, its length; elsewhere 0. */
  readonly leafLength: Int32Array;
}

/** The words of a Subgraph of assembly/graph/subgraph.ts beyond those written here. */
const SUBGRAPH_SPARE_WORDS = 7;
const MOST_TASKS = 511;
const VERTICES_PER_TASK = 500;
/** The time for each entry of the graph's lists, in flops of a large product. */
const WORK_PER_ENTRY = 5000;

/** Divides the graph on the kernels, until no part that can be divided has more than `leafSize` vertices. */
export function findSeparators(graph: Graph, leafSize: number, run?: OrderingRun): Dissection {
  const { n, ptr, adjacent, weight } = graph;
  const arena = new Arena(realKernels);
  try {
    const { heap } = arena;
    const threads = run?.threads?.offer(heap, WORK_PER_ENTRY * ptr[n]) ?? 1;
    const whole = arena.store([n, ...[ptr, adjacent, weight].map((array) => arena.store(array))], SUBGRAPH_SPARE_WORDS);
    const dense = denseVertices(graph, n);
    const order = arena.allocate(4 * n);
    heap.ints(order, n).set(dense, n - dense.length);
    const leafLength = arena.store([], n);
    const count = Math.min(MOST_TASKS, 2 ** (32 - Math.clz32(1 + n / VERTICES_PER_TASK)) - 1);
    const job = arena.store([whole, leafSize, order, dense.length, leafLength, count, arena.store([], count)]);
    const tasks = storeTaskGraph(arena, binaryTree(count));
    requireDone(heap.run((kernels) => kernels.dissect(job, tasks, threads, run?.progress ? 1 : 0), run?.progress));
    return { order: heap.ints(order, n).slice(), leafLength: heap.ints(leafLength, n).slice() };
  } finally {
    arena.release();
  }
}

/** Task k comes before tasks 2k + 1 and 2k + 2, and each row of the tree has the same work. */
function binaryTree(count: number): TaskGraph {
  const after = Int32Array.from({ length: count - 1 }, (_, edge) => edge + 1);
  const work = Float64Array.from({ length: count }, (_, task) => 2 ** Math.clz32(task + 1));
  return { work, before: after.map((task) => (task - 1) >> 1), after };
}
