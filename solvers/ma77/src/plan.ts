import type { BackendContext, CompressedMatrix, CompressedPattern } from 'sparsolve/backend';
import {
  bytesOf,
  FrontalPlan,
  FrontWord,
  NONE,
  noTraffic,
  PageBuffer,
  Pass,
  requireDone,
  storeSingleTask,
  type AssemblyTree,
  type ColumnBlock,
  type FileTraffic,
  type KernelSet,
  type Run,
  type SavedFronts,
} from 'sparsolve/internal';
import { ContributionStack } from './contribution-stack';
import { EntryFeed } from './entry-feed';
import { FactorStore } from './factor-store';

/** Runs the multifrontal engine a task at a time. Only that task's fronts and their children are in the kernels' memory. */
export class OutOfCorePlan extends FrontalPlan {
  protected override readonly skipsUnused = true;
  private readonly ownTraffic = noTraffic();
  private matrixTraffic = noTraffic();
  private buffer?: PageBuffer;
  private factors!: FactorStore;
  private oneTask?: number;
  private feed?: EntryFeed;

  constructor(
    kernels: KernelSet,
    tree: AssemblyTree,
    pattern: CompressedPattern,
    private readonly context: BackendContext,
  ) {
    super(kernels, tree, pattern);
  }

  traffic(): FileTraffic {
    const sum = { ...this.ownTraffic };
    for (const key of Object.keys(sum) as (keyof FileTraffic)[]) sum[key] += this.matrixTraffic[key];
    return sum;
  }

  override pivots(): Float64Array {
    return this.factors.pivots(this.tree.n);
  }

  override block(node: number, side: number): ColumnBlock {
    this.load(node, node + 1);
    return super.block(node, side);
  }

  override restore(matrix: CompressedMatrix, saved: SavedFronts): void {
    this.openStores(matrix);
    super.restore(matrix, saved);
  }

  override release(): void {
    this.buffer?.release();
    super.release();
  }

  protected override eliminate(matrix: CompressedMatrix, { threads, progress }: Run): void {
    const { start, work } = this.tasks;
    const stack = new ContributionStack(this.openStores(matrix).store('stack'), this.heap, this.tree.parent);
    const total = work.reduce((sum, part) => sum + part, 0);
    try {
      for (let task = 0, done = 0; task < work.length; task++) {
        this.feedEntries(matrix, task);
        this.loadChildren(task, stack);
        this.runTask(Pass.Factorize, task, threads);
        this.afterTask(task);
        for (let node = start[task]; node < start[task + 1]; node++) this.setAside(node, task, stack);
        progress?.(Math.min(1, (done += work[task]) / total));
      }
    } finally {
      if (!this.heap.broken) {
        this.heap.kernels.releaseContributions(this.address);
        this.heap.kernels.releaseFactors(this.address);
      }
    }
  }

  protected override substitute(): void {
    const { start } = this.tasks;
    const sweep = (pass: Pass, task: number): void => {
      this.load(start[task], start[task + 1]);
      this.runTask(pass, task, 1);
    };
    this.factors.requirePresent();
    for (let task = 0; task + 1 < start.length; task++) sweep(Pass.Forward, task);
    for (let task = start.length - 2; task >= 0; task--) sweep(Pass.Backward, task);
  }

  /** Moves a task's fronts to the store. */
  protected override afterTask(task: number): void {
    const { factors, heap } = this;
    const [first, end] = [this.tasks.start[task], this.tasks.start[task + 1]];
    factors.appendPivots(this.gatherPivots(first, end));
    for (let node = first; node < end; node++) factors.reserve(node, heap.kernels.bytesOfFront(this.address, node));
    // Fronts that lie one after another in memory are written together.
    for (let from = first, to = first + 1; from < end; from = to++) {
      const address = this.frontWord(from, FrontWord.Panels);
      while (to < end && this.frontWord(to, FrontWord.Panels) === address + factors.bytesOfFronts(from, to)) to++;
      factors.writeFronts(from, heap.bytes(address, factors.bytesOfFronts(from, to)));
    }
    heap.kernels.releaseTask(this.address, task);
  }

  /** New files for each factorization, so that no fault outlives the one that met it. */
  private openStores({ unassembled }: CompressedMatrix): PageBuffer {
    const { maxInCoreStore, outOfCoreDirectory } = this.context.control;
    this.matrixTraffic = unassembled?.traffic ?? this.matrixTraffic;
    this.buffer?.release();
    this.buffer = new PageBuffer(
      maxInCoreStore * (1 - (unassembled?.storeShare ?? 0)),
      outOfCoreDirectory,
      this.ownTraffic,
    );
    this.factors = new FactorStore(this.buffer, this.tree.nodeCount);
    return this.buffer;
  }

  private runTask(pass: Pass, task: number, threads: number): void {
    const graph = (this.oneTask ??= storeSingleTask(this.arena));
    requireDone(this.heap.run((kernels) => kernels.runSingleTask(this.address, graph, threads, pass, task)));
  }

  /** Reads a run of fronts, by default over those that were read last, and gives the address of their end. */
  private load(first: number, end: number, to?: number): number {
    const bytes = this.factors.bytesOfFronts(first, end);
    const address = to ?? this.arena.reuse('fronts', bytes);
    this.factors.readFronts(first, this.heap.bytes(address, bytes));
    this.heap.kernels.pointFronts(this.address, first, end, address);
    return address + bytes;
  }

  private feedEntries(matrix: CompressedMatrix, task: number): void {
    const { arena, heap, tree } = this;
    const [first, end] = [this.tasks.start[task], this.tasks.start[task + 1]];
    const { start, source, place, values } = (this.feed ??= new EntryFeed(tree)).entriesOf(matrix, first, end);
    const [startAt, sourceAt, placeAt, valuesAt] = [start, source, place, values].map((array, which) => {
      const address = arena.reuse(`entries ${which}`, array.byteLength);
      heap.bytes(address, array.byteLength).set(bytesOf(array));
      return address;
    });
    // The kernels look a start up by its variable.
    this.setEntryWords([startAt - 4 * tree.pivotStart[first], sourceAt, placeAt, valuesAt]);
  }

  /** Sets a finished node's contribution aside, in the store unless the very next task takes it. */
  private setAside(node: number, task: number, stack: ContributionStack): void {
    const { start } = this.tasks;
    const parent = this.tree.parent[node];
    if (parent === NONE || parent < start[task + 1]) return;
    const bytes = parent < start[task + 2] ? 0 : this.heap.kernels.bytesOfContribution(this.address, node);
    if (bytes === 0) return stack.keep(node);
    const address = this.frontWord(node, FrontWord.Contribution);
    stack.spill(node, address, bytes);
    this.setFrontWord(node, FrontWord.Contribution, 0);
    this.heap.kernels.release(address);
  }

  /** Brings back what the task's nodes take from earlier tasks: contributions, and fronts that delayed pivots. */
  private loadChildren(task: number, stack: ContributionStack): void {
    const delayers = stack
      .popChildren(this.tasks.start[task + 1], (node, at) => this.setFrontWord(node, FrontWord.Contribution, at))
      .filter((node) => this.frontWord(node, FrontWord.Eliminated) < this.frontWord(node, FrontWord.Summed));
    const bytes = delayers.reduce((sum, node) => sum + this.factors.bytesOfFronts(node, node + 1), 0);
    let address = this.arena.reuse('fronts', bytes);
    for (const node of delayers) address = this.load(node, node + 1, address);
  }
}
