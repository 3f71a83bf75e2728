import type { AssemblyTree, Fronts, SavedFronts } from '../contract/fronts';
import type { KernelSet } from '../kernels/kernel-set';
import { requireDone } from '../kernels/outcome';
import { storeTaskGraph } from '../kernels/task-graph';
import type { CompressedMatrix, CompressedPattern } from '../matrix/types';
import { dropLargeScratch } from '../ordering/scratch';
import { mapEntries } from '../symbolic/entry-map';
import { mayPerturb, type Pivoting } from './pivot-rule';
import { PlanWord } from './records';
import { StoredFronts } from './stored-fronts';

/** Who takes part in a run, and who hears of it. */
export interface Run {
  readonly threads: number;
  readonly progress?: (fraction: number) => void;
}

/** Runs the kernels' multifrontal factorization and solves on stored fronts. */
export class FrontalPlan extends StoredFronts implements Fronts {
  /** Whether variables without an entry count as zero pivots under every rule. */
  protected readonly skipsUnused: boolean = false;
  private readonly upward: number;
  private readonly downward: number;
  private hermitian = false;
  private hasEntryMap = false;
  private perturbed = 0;

  constructor(kernels: KernelSet, tree: AssemblyTree, pattern: CompressedPattern) {
    super(kernels, tree, pattern);
    const { arena, tasks } = this;
    try {
      this.upward = storeTaskGraph(arena, tasks);
      this.downward = storeTaskGraph(arena, { work: tasks.work, before: tasks.after, after: tasks.before });
    } catch (error) {
      arena.release();
      throw error;
    }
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

  perturbation(): Float64Array | undefined {
    return this.perturbed ? this.heap.doubles(this.perturbed, this.tree.n).slice() : undefined;
  }

  restore(matrix: CompressedMatrix, saved: SavedFronts): void {
    this.hermitian = matrix.symmetry === 'hermitian';
    this.placeSaved(saved);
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

  /** Copies the matrix into the kernels' memory, with the map to the fronts the first time. */
  protected loadEntries(matrix: CompressedMatrix): void {
    const { arena } = this;
    if (!this.hasEntryMap) {
      // Shared memory stays where it is as it grows, so one view outlives the next allocation.
      const { start, source, place } = mapEntries(this.tree, matrix, (length) =>
        this.heap.ints(arena.allocate(4 * length), length),
      );
      this.setEntryWords([
        start.byteOffset,
        source.byteOffset,
        place.byteOffset,
        arena.allocate(matrix.val.byteLength),
      ]);
      this.hasEntryMap = true;
      dropLargeScratch();
    }
    this.heap.doubles(this.planWord(PlanWord.Values), matrix.val.length).set(matrix.val);
  }

  /** Sets the addresses of the entries' starts, sources, places and values. */
  protected setEntryWords(addresses: readonly number[]): void {
    this.heap.ints(this.address, PlanWord.Values + 1).set(addresses, PlanWord.EntryStart);
  }
}
