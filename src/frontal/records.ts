// The records of src/kernels/assembly/front/plan.ts, in 32-bit words.
import type { AssemblyTree } from '../contract/fronts';
import type { Arena } from '../kernels/arena';
import { NONE } from '../ordering/graph';
import type { TreeTasks } from './tasks';

export enum PlanWord {
  Fronts = 13,
  EntryStart = 14,
  Values = 17,
}

export enum FrontWord {
  Size = 0,
  Summed = 1,
  Eliminated = 2,
  Panels = 3,
  Pivots = 4,
  Variables = 5,
  Contribution = 6,
  Count = 8,
}

/** The words of a Plan from `entryStart` on, with room to spare. */
const LATER_WORDS = 40;

function linkChildren({ nodeCount, parent }: AssemblyTree): [firstChild: Int32Array, nextSibling: Int32Array] {
  const firstChild = new Int32Array(nodeCount).fill(NONE);
  const nextSibling = new Int32Array(nodeCount).fill(NONE);
  for (let node = nodeCount - 1; node >= 0; node--) {
    if (parent[node] === NONE) continue;
    nextSibling[node] = firstChild[parent[node]];
    firstChild[parent[node]] = node;
  }
  return [firstChild, nextSibling];
}

const TREE_ARRAYS = ['order', 'pivotStart', 'rowStart', 'rows', 'rowInParent'] as const;

/** Writes a Plan without its matrix. Gives its address, and the tree as views of it, so that no second copy need stay. */
export function storePlan(arena: Arena, tree: AssemblyTree, tasks: TreeTasks, sides: number): [number, AssemblyTree] {
  const { n, nodeCount } = tree;
  const taskCount = tasks.work.length;
  const arrays = [...TREE_ARRAYS.map((key) => tree[key]), ...linkChildren(tree), tasks.start].map((array) =>
    arena.store(array),
  );
  const address = arena.store(
    [
      n,
      nodeCount,
      taskCount,
      sides,
      ...arrays,
      arena.store([], taskCount),
      arena.store([], nodeCount * FrontWord.Count),
    ],
    LATER_WORDS,
  );
  const views = TREE_ARRAYS.map((key, at) => [key, arena.heap.ints(arrays[at], tree[key].length)]);
  return [address, { ...tree, ...Object.fromEntries(views) }];
}
