import type { PivotOrder } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import { Arena } from '../kernels/arena';
import type { Heap } from '../kernels/heap';
import type { KernelSet } from '../kernels/kernel-set';
import { requireDone } from '../kernels/outcome';
import { storeTaskGraph } from '../kernels/task-graph';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { NONE } from '../ordering/graph';
import type { AssemblyTree } from '../symbolic/assembly-tree';
import { mapEntries } from '../symbolic/entry-map';
import { frontEntries, frontFlops } from '../symbolic/front-cost';
import type { Analysis } from './analysis';
import { storeBlockSchedule } from './block-schedule';
import type { PivotRule } from './pivot-rule';
import { cutIntoTasks } from './tasks';

/** How one factorization goes. */
export interface Elimination {
  readonly rule: PivotRule;
  readonly hermitian: boolean;
  readonly threshold: number;
  readonly zeroPivot: number;
  readonly threads: number;
  readonly progress?: (fraction: number) => void;
}

// The records of src/kernels/assembly/front/plan.ts, in 32-bit words.
const PLAN_STATE_WORDS = 12;
const FRONT_WORDS = 8;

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

function releaser(heap: Heap, plan: number): () => void {
  return () => heap.kernels.releaseFactors(plan);
}

/** An assembly tree and its factors in the kernels' memory. */
export class FrontalPlan {
  private readonly tree: AssemblyTree;
  private readonly arena: Arena;
  /** Only for a supernodal factorization. */
  private readonly schedule?: number;
  private readonly address: number;
  private readonly upward: number;
  private readonly downward: number;
  private readonly fronts: number;
  private readonly values: number;
  private readonly width: number;
  private readonly sides: number;

  constructor(kernels: KernelSet, { tree, schedule }: Analysis, pattern: CompressedPattern) {
    const arena = (this.arena = new Arena(kernels, this));
    this.tree = tree;
    this.width = widthOf(pattern.field);
    this.sides = pattern.symmetry === 'general' ? 2 : 1;
    try {
      const { start, source, place } = mapEntries(tree, pattern);
      const tasks = cutIntoTasks(tree);
      const { n, nodeCount, order, pivotStart, rowStart, rows, rowInParent } = tree;
      const arrays = [
        order,
        pivotStart,
        rowStart,
        rows,
        rowInParent,
        start,
        source,
        place,
        ...linkChildren(tree),
        tasks.start,
      ];
      const taskCount = tasks.work.length;
      this.fronts = arena.store([], nodeCount * FRONT_WORDS);
      this.values = arena.allocate(8 * this.width * source.length);
      const stored = arrays.map((array) => arena.store(array));
      this.address = arena.store(
        [n, nodeCount, taskCount, this.sides, ...stored, arena.store([], taskCount), this.fronts, this.values],
        PLAN_STATE_WORDS,
      );
      this.upward = storeTaskGraph(arena, tasks);
      this.downward = storeTaskGraph(arena, { work: tasks.work, before: tasks.after, after: tasks.before });
      this.schedule = schedule && storeBlockSchedule(arena, schedule(tree, tasks));
      arena.beforeRelease = releaser(arena.heap, this.address);
    } catch (error) {
      arena.release();
      throw error;
    }
  }

  get heap(): Heap {
    return this.arena.heap;
  }

  factorize(val: Float64Array, { rule, hermitian, threshold, zeroPivot, threads, progress }: Elimination): void {
    this.heap.doubles(this.values, val.length).set(val);
    const reports = progress ? 1 : 0;
    requireDone(
      this.heap.run(
        (kernels) =>
          this.schedule !== undefined
            ? kernels.factorizeSupernodes(this.address, this.schedule, threads, reports, zeroPivot)
            : kernels.factorizeFronts(
                this.address,
                this.upward,
                threads,
                reports,
                rule,
                +hermitian,
                threshold,
                zeroPivot,
              ),
        progress,
      ),
    );
  }

  /** What the factorization cost, delayed pivots included. */
  cost(): FactorInform {
    const { n, nodeCount } = this.tree;
    const words = this.heap.ints(this.fronts, nodeCount * FRONT_WORDS);
    let entries = 0,
      flops = 0,
      maxFrontSize = 0,
      delayedPivots = 0;
    for (let at = 0; at < words.length; at += FRONT_WORDS) {
      const size = words[at];
      const eliminated = words[at + 2];
      entries += frontEntries(eliminated, size - eliminated);
      flops += frontFlops(eliminated, size - eliminated);
      maxFrontSize = Math.max(maxFrontSize, size);
      delayedPivots += words[at + 1] - eliminated;
    }
    const { sides } = this;
    return {
      entriesInFactors: sides * entries - (sides - 1) * n,
      flopsElimination: sides * flops,
      maxFrontSize,
      delayedPivots,
    };
  }

  /** A view of D in the order of elimination, which lasts until the next call. */
  pivots(): Float64Array {
    const length = 2 * this.width * this.tree.n;
    const address = this.arena.reuse('vectors', 8 * length);
    this.heap.run((kernels) => kernels.gatherPivots(this.address, address, 0));
    return this.heap.doubles(address, length);
  }

  /** The matrix row and column of each pivot, in the order of elimination. */
  pivotIndices(): PivotOrder {
    const { n } = this.tree;
    const pivotBytes = 16 * this.width * n;
    const address = this.arena.reuse('vectors', pivotBytes + 4 * this.sides * n);
    this.heap.run((kernels) => kernels.gatherPivots(this.address, address, address + pivotBytes));
    const indices = this.heap.ints(address + pivotBytes, this.sides * n);
    return { rows: indices.slice(0, n), columns: indices.slice(indices.length - n) };
  }

  solve(b: Float64Array, x: Float64Array, nrhs: number, transpose: boolean, threads: number): void {
    const given = this.arena.reuse('vectors', 2 * b.byteLength);
    const solved = given + b.byteLength;
    this.heap.doubles(given, b.length).set(b);
    requireDone(
      this.heap.run((kernels) =>
        kernels.solveFronts(this.address, this.upward, this.downward, threads, given, solved, nrhs, +transpose),
      ),
    );
    x.set(this.heap.doubles(solved, x.length));
  }

  release(): void {
    this.arena.release();
  }
}
