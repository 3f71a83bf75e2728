import { ColumnBlock, type AssemblyTree, type SavedFronts } from '../contract/fronts';
import type { FactorInform } from '../contract/inform';
import { Arena } from '../kernels/arena';
import type { Heap } from '../kernels/heap';
import type { KernelSet } from '../kernels/kernel-set';
import { outOfMemoryError } from '../kernels/outcome';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { frontEntries, frontFlops } from '../symbolic/front-cost';
import { FrontWord, PlanWord, storePlan } from './records';
import { sidesOf } from './sides';
import { cutIntoTasks, type TreeTasks } from './tasks';

/** Made out here, since a closure made in the constructor would keep the fronts alive. */
function releaser(heap: Heap, plan: number): () => void {
  return () => heap.kernels.releaseFactors(plan);
}

/** An assembly tree and its fronts in the kernels' memory, as TypeScript reads and writes them. */
export class StoredFronts {
  /** Valid until the fronts are released. */
  readonly tree: AssemblyTree;
  readonly sides: number;
  protected readonly arena: Arena;
  protected readonly tasks: TreeTasks;
  protected readonly address: number;
  protected readonly width: number;
  private readonly cursor = new ColumnBlock(false);
  private words: Int32Array = new Int32Array(0);

  constructor(kernels: KernelSet, tree: AssemblyTree, pattern: CompressedPattern) {
    const arena = (this.arena = new Arena(kernels));
    this.width = widthOf(pattern.field);
    this.sides = sidesOf(pattern);
    this.tasks = cutIntoTasks(tree);
    try {
      [this.address, this.tree] = storePlan(arena, tree, this.tasks, this.sides);
      arena.beforeRelease(releaser(arena.heap, this.address));
    } catch (error) {
      arena.release();
      throw error;
    }
  }

  get heap(): Heap {
    return this.arena.heap;
  }

  /** What the factorization cost, delayed pivots included. */
  cost(): FactorInform {
    const { n, nodeCount } = this.tree;
    const words = this.heap.ints(this.planWord(PlanWord.Fronts), nodeCount * FrontWord.Count);
    let entries = 0,
      flops = 0,
      maxFrontSize = 0,
      delayedPivots = 0;
    for (let at = 0; at < words.length; at += FrontWord.Count) {
      const size = words[at + FrontWord.Size];
      const eliminated = words[at + FrontWord.Eliminated];
      entries += frontEntries(eliminated, size - eliminated);
      flops += frontFlops(eliminated, size - eliminated);
      maxFrontSize = Math.max(maxFrontSize, size);
      delayedPivots += words[at + FrontWord.Summed] - eliminated;
    }
    const { sides } = this;
    return {
      entriesInFactors: sides * entries - (sides - 1) * n,
      flopsElimination: sides * flops,
      maxFrontSize,
      delayedPivots,
    };
  }

  pivots(): Float64Array {
    return this.gatherPivots(0, this.tree.nodeCount);
  }

  eliminated(): Int32Array {
    return new Int32Array(this.tree.nodeCount).map((_, node) => this.frontWord(node, FrontWord.Eliminated));
  }

  block(node: number, side: number): ColumnBlock {
    const block = this.shapeBlock(node, side);
    const { order, rowStart, rows } = this.tree;
    const variables = this.variablesOf(node, side);
    for (let i = 0; i < block.summed; i++) block.rows[i] = order[this.words[variables + i]];
    for (let i = block.summed, at = rowStart[node]; i < block.size; i++) block.rows[i] = order[rows[at++]];
    return block;
  }

  release(): void {
    this.arena.release();
  }

  protected placeSaved(saved: SavedFronts): void {
    const { start } = this.tasks;
    const position = inversePermutation(this.tree.order);
    const perPivot = 2 * this.width;
    for (let task = 0, done = 0; task + 1 < start.length; task++) {
      for (let node = start[task]; node < start[task + 1]; done += saved.eliminated[node++]) {
        if (!this.heap.kernels.placeSavedFront(this.address, task, node, saved.summed[node], saved.eliminated[node]))
          throw outOfMemoryError();
        for (let side = 0; side < this.sides; side++) {
          const block = this.shapeBlock(node, side);
          saved.readInto(block);
          for (let i = 0, at = this.variablesOf(node, side); i < block.summed; i++)
            this.words[at + i] = position[block.rows[i]];
        }
        const pivots = saved.pivots.subarray(done * perPivot, (done + saved.eliminated[node]) * perPivot);
        this.cursor.values.set(pivots, this.frontWord(node, FrontWord.Pivots) / 8);
      }
      this.afterTask(task);
    }
  }

  /** Called when a task's fronts have been restored. */
  protected afterTask(_task: number): void {}

  /** A view of the pivots of these nodes. */
  protected gatherPivots(first: number, end: number): Float64Array {
    const pivotBytes = 16 * this.width;
    const address = this.arena.reuse('vectors', pivotBytes * this.mostPivots(first, end));
    const count = this.heap.run((kernels) => kernels.gatherPivots(this.address, first, end, address));
    return this.heap.doubles(address, (count * pivotBytes) / 8);
  }

  /** Fronts may eliminate what earlier ones delayed. */
  private mostPivots(first: number, end: number): number {
    if (end - first === this.tree.nodeCount) return this.tree.n;
    let count = 0;
    for (let node = first; node < end; node++) count += this.frontWord(node, FrontWord.Eliminated);
    return count;
  }

  protected frontWord(node: number, word: FrontWord): number {
    const fronts = this.planWord(PlanWord.Fronts) / 4;
    return this.words[fronts + node * FrontWord.Count + word] >>> 0;
  }

  protected setFrontWord(node: number, word: FrontWord, value: number): void {
    const fronts = this.planWord(PlanWord.Fronts) / 4;
    this.words[fronts + node * FrontWord.Count + word] = value;
  }

  /** Also renews the views of the whole memory, which may have grown. */
  protected planWord(word: PlanWord): number {
    const { buffer } = this.heap.memory;
    if (this.words.buffer !== buffer)
      [this.words, this.cursor.values] = [new Int32Array(buffer), new Float64Array(buffer)];
    return this.words[(this.address >>> 2) + word] >>> 0;
  }

  private shapeBlock(node: number, side: number): ColumnBlock {
    const { cursor } = this;
    cursor.shape(
      this.frontWord(node, FrontWord.Size),
      this.frontWord(node, FrontWord.Summed),
      this.frontWord(node, FrontWord.Eliminated),
    );
    cursor.start = this.frontWord(node, FrontWord.Panels) / (8 * this.width) + side * cursor.size * cursor.summed;
    return cursor;
  }

  /** Where a side's variables start in `words`. */
  private variablesOf(node: number, side: number): number {
    return this.frontWord(node, FrontWord.Variables) / 4 + side * this.frontWord(node, FrontWord.Summed);
  }
}
