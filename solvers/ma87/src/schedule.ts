import type { AssemblyTree, TaskGraph, TreeTasks } from 'sparsolve/internal';
import { BLOCK_WIDTH, cutIntoBlocks, type Blocks } from './blocks';

/**
 * A step is six integers: a node, the first and the end of its columns that the step works on, a source, and a range.
 * The source is `start`, to assemble the columns; a descendant, whose rows in the range update them; the node itself,
 * whose columns in the range update them; or `finish`, to eliminate them.
 */
const Step = { words: 6, start: -1, finish: -2 } as const;

/** A supernodal factorization as tasks, each a run of steps. A block's `start` and descendants share a task. */
export interface BlockSchedule extends TaskGraph {
  readonly steps: ArrayLike<number>;
  readonly taskStart: ArrayLike<number>;
}

/** Writes steps, and closes runs of them into tasks. */
class ScheduleWriter {
  readonly taskStart = [0];
  readonly work: number[] = [];
  readonly before: number[] = [];
  readonly after: number[] = [];
  readonly steps: Int32Array;
  private readonly blocks: Blocks;
  private length = 0;
  private openWork = 0;

  constructor(private readonly tree: AssemblyTree) {
    this.blocks = cutIntoBlocks(tree);
    let count = this.blocks.updates.length / 3;
    for (let node = 0; node < tree.nodeCount; node++)
      count += (this.blockCount(node) * (this.blockCount(node) + 3)) / 2;
    this.steps = new Int32Array(count * Step.words);
  }

  blockCount(node: number): number {
    return this.blocks.firstBlock[node + 1] - this.blocks.firstBlock[node];
  }

  /** Assembles a block, and applies every descendant's update. */
  gather(node: number, block: number): void {
    const { firstBlock, updateStart, updates } = this.blocks;
    const { pivotStart, rowStart } = this.tree;
    this.step(node, block, Step.start);
    for (
      let at = 3 * updateStart[firstBlock[node] + block];
      at < 3 * updateStart[firstBlock[node] + block + 1];
      at += 3
    ) {
      const source = updates[at];
      const height = rowStart[source + 1] - rowStart[source] - updates[at + 1];
      this.step(node, block, source, updates[at + 1], updates[at + 2]);
      this.openWork += height * (updates[at + 2] - updates[at + 1]) * (pivotStart[source + 1] - pivotStart[source]);
    }
  }

  /** Updates a block with an earlier one of its node, or eliminates it if they are the same. */
  apply(node: number, earlier: number, block: number): void {
    const { pivotStart, rowStart } = this.tree;
    const pivots = pivotStart[node + 1] - pivotStart[node] - block * BLOCK_WIDTH;
    const width = Math.min(BLOCK_WIDTH, pivots);
    this.step(node, block, earlier === block ? Step.finish : node, earlier * BLOCK_WIDTH, (earlier + 1) * BLOCK_WIDTH);
    this.openWork +=
      (pivots + rowStart[node + 1] - rowStart[node]) * width * (earlier === block ? width / 2 : BLOCK_WIDTH);
  }

  /** Makes a task of the steps since the last, to run after these others. */
  close(predecessors: readonly number[]): number {
    const task = this.work.push(this.openWork + 1) - 1;
    this.openWork = 0;
    this.taskStart.push(this.length / Step.words);
    for (const predecessor of predecessors) {
      this.before.push(predecessor);
      this.after.push(task);
    }
    return task;
  }

  private step(node: number, block: number, source: number, from = 0, to = 0): void {
    const { steps, tree } = this;
    steps[this.length++] = node;
    steps[this.length++] = block * BLOCK_WIDTH;
    steps[this.length++] = Math.min((block + 1) * BLOCK_WIDTH, tree.pivotStart[node + 1] - tree.pivotStart[node]);
    steps[this.length++] = source;
    steps[this.length++] = from;
    steps[this.length++] = to;
  }
}

/** Small nodes, one after another in one task. */
function scheduleTogether(writer: ScheduleWriter, first: number, end: number, children: number[]): number {
  for (let node = first; node < end; node++) {
    for (let block = 0; block < writer.blockCount(node); block++) {
      writer.gather(node, block);
      for (let earlier = 0; earlier <= block; earlier++) writer.apply(node, earlier, block);
    }
  }
  return writer.close(children);
}

/** A task for each operation on a block. A block's own tasks keep their order; all else may overlap. */
function scheduleApart(writer: ScheduleWriter, node: number, children: number[]): number {
  const finished: number[] = [];
  for (let block = 0; block < writer.blockCount(node); block++) {
    writer.gather(node, block);
    let last = writer.close(children);
    for (let earlier = 0; earlier <= block; earlier++) {
      writer.apply(node, earlier, block);
      last = writer.close(earlier < block ? [last, finished[earlier]] : [last]);
    }
    finished.push(last);
  }
  return finished[finished.length - 1];
}

/** The graph of block tasks for a tree that has been cut into subtrees and large nodes. */
export function scheduleBlocks(tree: AssemblyTree, { start, before, after, work }: TreeTasks): BlockSchedule {
  const writer = new ScheduleWriter(tree);
  const children = Array.from(work, (): number[] => []);
  for (let edge = 0; edge < before.length; edge++) children[after[edge]].push(before[edge]);
  const last: number[] = [];
  children.forEach((own, task) => {
    const ready = own.map((child) => last[child]);
    const isLarge = start[task + 1] - start[task] === 1 && writer.blockCount(start[task]) > 1;
    last.push(
      isLarge
        ? scheduleApart(writer, start[task], ready)
        : scheduleTogether(writer, start[task], start[task + 1], ready),
    );
  });
  const { steps, taskStart } = writer;
  return { steps, taskStart, work: Float64Array.from(writer.work), before: writer.before, after: writer.after };
}
