import { ColumnBlock, type AssemblyTree, type Fronts, type SavedFronts } from '../contract/fronts';
import type { FactorInform } from '../contract/inform';
import { Arena } from '../kernels/arena';
import type { Heap } from '../kernels/heap';
import type { KernelSet } from '../kernels/kernel-set';
import { outOfMemoryError, requireDone } from '../kernels/outcome';
import { storeTaskGraph } from '../kernels/task-graph';
import { widthOf, type CompressedMatrix, type CompressedPattern } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { Scratch } from '../ordering/scratch';
import { mapEntries } from '../symbolic/entry-map';
import { frontEntries, frontFlops } from '../symbolic/front-cost';
import { mayPerturb, type Pivoting } from './pivot-rule';
import { FrontWord, PlanWord, storePlan } from './records';
import { cutIntoTasks, type TreeTasks } from './tasks';

/** Who takes part in a run, and who hears of it. */
export interface Run {
  readonly threads: number;
  readonly progress?: (fraction: number) => void;
}

function releaser(heap: Heap, plan: number): () => void {
  return () => heap.kernels.releaseFactors(plan);
}

/** An assembly tree and its multifrontal factors in the kernels' memory. */
export class FrontalPlan implements Fronts {
  /** Valid until the plan is released. */
  readonly tree: AssemblyTree;
  readonly sides: number;
  protected readonly arena: Arena;
  protected readonly tasks: TreeTasks;
  protected readonly address: number;
  protected readonly width: number;
  /** Whether variables without an entry count as zero pivots under every rule. */
  protected readonly skipsUnused: boolean = false;
  private readonly upward: number;
  private readonly downward: number;
  private readonly cursor = new ColumnBlock(false);
  private hermitian = false;
  private hasEntryMap = false;
  private perturbed = 0;
  private words: Int32Array = new Int32Array(0);

  constructor(kernels: KernelSet, tree: AssemblyTree, pattern: CompressedPattern) {
    const arena = (this.arena = new Arena(kernels, this));
    this.width = widthOf(pattern.field);
    this.sides = pattern.symmetry === 'general' ? 2 : 1;
    const tasks = (this.tasks = cutIntoTasks(tree));
    try {
      [this.address, this.tree] = storePlan(arena, tree, tasks, this.sides);
      this.upward = storeTaskGraph(arena, tasks);
      this.downward = storeTaskGraph(arena, { work: tasks.work, before: tasks.after, after: tasks.before });
      arena.beforeRelease = releaser(arena.heap, this.address);
    } catch (error) {
      arena.release();
      throw error;
    }
  }

  get heap(): Heap {
    return this.arena.heap;
  }

  factorize(matrix: CompressedMatrix, pivoting: Pivoting, run: Run): void {
    const { n } = this.tree;
    const { rule, threshold, leastThreshold, zeroPivot, staticPivot, staticShare, growthBound, leastPivot } = pivoting;
    this.hermitian = matrix.symmetry === 'hermitian';
    this.perturbed = mayPerturb(pivoting) ? this.arena.reuse('perturbation', 8 * n) : 0;
    if (this.perturbed) this.heap.doubles(this.perturbed, n).fill(0);
    this.heap.kernels.setPivoting(
      this.address,
      rule,
      +this.hermitian,
      +this.skipsUnused,
      this.perturbed,
      threshold,
      leastThreshold,
      zeroPivot,
      staticPivot,
      staticShare,
      growthBound,
      leastPivot,
    );
    this.eliminate(matrix, run);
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

  perturbation(): Float64Array | undefined {
    return this.perturbed ? this.heap.doubles(this.perturbed, this.tree.n).slice() : undefined;
  }

  block(node: number, side: number): ColumnBlock {
    const block = this.shapeBlock(node, side);
    const { order, rowStart, rows } = this.tree;
    const variables = this.variablesOf(node, side);
    for (let i = 0; i < block.summed; i++) block.rows[i] = order[this.words[variables + i]];
    for (let i = block.summed, at = rowStart[node]; i < block.size; i++) block.rows[i] = order[rows[at++]];
    return block;
  }

  restore(matrix: CompressedMatrix, saved: SavedFronts): void {
    const { start } = this.tasks;
    const position = inversePermutation(this.tree.order);
    const perPivot = 2 * this.width;
    this.hermitian = matrix.symmetry === 'hermitian';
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

  solve(b: Float64Array, x: Float64Array, nrhs: number, transpose: boolean, threads: number): void {
    const given = this.arena.reuse('vectors', 2 * b.byteLength);
    const solved = given + b.byteLength;
    this.heap.doubles(given, b.length).set(b);
    this.heap.run((kernels) => kernels.beginSolve(this.address, given, solved, nrhs, +transpose, +this.hermitian));
    try {
      this.substitute(threads);
    } catch (error) {
      if (!this.heap.broken) this.heap.kernels.releaseContributions(this.address);
      throw error;
    }
    this.heap.kernels.endSolve(this.address);
    x.set(this.heap.doubles(solved, x.length));
  }

  release(): void {
    this.arena.release();
  }

  protected eliminate(matrix: CompressedMatrix, { threads, progress }: Run): void {
    this.loadEntries(matrix);
    requireDone(
      this.heap.run(
        (kernels) => kernels.factorizeFronts(this.address, this.upward, threads, progress ? 1 : 0),
        progress,
      ),
    );
  }

  protected substitute(threads: number): void {
    requireDone(this.heap.run((kernels) => kernels.solveFronts(this.address, this.upward, this.downward, threads)));
  }

  /** Called when a task's fronts have been restored. */
  protected afterTask(_task: number): void {}

  /** Copies the matrix into the kernels' memory, with the map to the fronts the first time. */
  protected loadEntries(matrix: CompressedMatrix): void {
    const { arena } = this;
    if (!this.hasEntryMap) {
      const { start, source, place } = mapEntries(this.tree, matrix);
      this.setEntryWords([
        ...[start, source, place].map((array) => arena.store(array)),
        arena.allocate(matrix.val.byteLength),
      ]);
      this.hasEntryMap = true;
      Scratch.dropIfLarge();
    }
    this.heap.doubles(this.planWord(PlanWord.Values), matrix.val.length).set(matrix.val);
  }

  /** Sets the addresses of the entries' starts, sources, places and values. */
  protected setEntryWords(addresses: readonly number[]): void {
    this.heap.ints(this.address, PlanWord.Values + 1).set(addresses, PlanWord.EntryStart);
  }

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
  private planWord(word: PlanWord): number {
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
