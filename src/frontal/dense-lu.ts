import type { Determinant, PivotOrder, SolveRequest } from '../contract/backend';
import { Arena } from '../kernels/arena';
import type { KernelSet } from '../kernels/kernel-set';
import { requireDone } from '../kernels/outcome';
import { storeSingleTask } from '../kernels/task-graph';
import type { Threads } from '../kernels/threads';
import { smallestMagnitude } from '../matrix/arrays';
import { widthOf } from '../matrix/types';
import { identityPermutation } from '../ordering/permutation';
import { determinantOfLu } from './determinant';

// The record of src/kernels/assembly/dense/lu.ts, in 32-bit words.
const RANK_WORD = 7;
const STATE_WORDS = 9;

/** A dense m x n matrix and its L D U factors in the kernels' memory. Any shape and rank will do. */
export class DenseLu {
  /** The number of pivots in the latest factorization. */
  rank = 0;
  private readonly arena: Arena;
  private readonly width: number;
  private readonly address: number;
  private readonly graph: number;
  private readonly lower: number;
  private readonly pivots: number;
  private readonly orders: number;
  private readonly identity: Int32Array;

  constructor(
    readonly kernels: KernelSet,
    readonly m: number,
    readonly n: number,
  ) {
    const arena = (this.arena = new Arena(kernels));
    this.width = widthOf(kernels.field);
    const scalar = 8 * this.width;
    this.identity = new Int32Array(m + n);
    this.identity.set(identityPermutation(m));
    this.identity.set(identityPermutation(n), m);
    try {
      this.lower = arena.allocate(scalar * m * n);
      const upper = arena.allocate(scalar * n * Math.min(m, n));
      this.pivots = arena.allocate(2 * scalar * Math.min(m, n));
      this.orders = arena.store(this.identity);
      this.address = arena.store([m, n, this.lower, upper, this.pivots, this.orders, this.orders + 4 * m], STATE_WORDS);
      this.graph = storeSingleTask(arena);
    } catch (error) {
      arena.release();
      throw error;
    }
  }

  /** Whether a fault has spoilt its memory, so that a new one is needed. */
  get broken(): boolean {
    return this.arena.heap.broken;
  }

  /** The matrix by columns, zeroed, to be filled at once and then factorized. */
  clear(): Float64Array {
    return this.arena.heap.doubles(this.lower, this.width * this.m * this.n).fill(0);
  }

  /** A column with no entry above `zeroPivot` gets no pivot. Gives the number of threads that stood ready. */
  factorize(zeroPivot: number, threads?: Threads): number {
    const { heap } = this.arena;
    const offered = threads?.offer(heap, this.m * this.n * Math.min(this.m, this.n)) ?? 1;
    heap.ints(this.orders, this.m + this.n).set(this.identity);
    requireDone(heap.run((kernels) => kernels.factorizeDense(this.address, this.graph, offered, zeroPivot)));
    this.rank = heap.ints(this.address, RANK_WORD + 1)[RANK_WORD];
    return threads?.present(heap, offered) ?? 1;
  }

  /** Views, for use at once. */
  pivotOrder(): PivotOrder {
    const { heap } = this.arena;
    return { rows: heap.ints(this.orders, this.m), columns: heap.ints(this.orders + 4 * this.m, this.n) };
  }

  /** Writes the basic solution for each column of `b`, which may be `x` itself. */
  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const { rank, width } = this;
    const { heap } = this.arena;
    const address = this.arena.reuse('vectors', 8 * width * rank * nrhs);
    const { rows, columns } = this.pivotOrder();
    const [equations, unknowns] = transpose ? [columns, rows] : [rows, columns];
    const work = heap.doubles(address, width * rank * nrhs);
    for (let k = 0, at = 0; k < rank; k++) {
      for (let column = 0; column < nrhs; column++) {
        for (let part = 0; part < width; part++)
          work[at++] = b[(column * equations.length + equations[k]) * width + part];
      }
    }
    requireDone(heap.run((kernels) => kernels.solveDense(this.address, this.graph, address, nrhs, +transpose)));
    x.fill(0);
    for (let k = 0, at = 0; k < rank; k++) {
      for (let column = 0; column < nrhs; column++) {
        for (let part = 0; part < width; part++)
          x[(column * unknowns.length + unknowns[k]) * width + part] = work[at++];
      }
    }
  }

  smallestPivot(): number {
    const pivots = this.arena.heap.doubles(this.pivots, 2 * this.width * this.rank);
    return smallestMagnitude(pivots, this.width, 2 * this.width);
  }

  /** For a square matrix of full rank. */
  determinant(): Determinant {
    return determinantOfLu(
      this.arena.heap.doubles(this.pivots, 2 * this.width * this.rank),
      this.width,
      this.pivotOrder(),
    );
  }

  release(): void {
    this.arena.release();
  }
}
