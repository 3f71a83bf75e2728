import type { CompressedPattern, Determinant, PivotOrder } from 'sparsolve/backend';
import {
  Arena,
  copyFactors,
  countEntries,
  determinantOfFactors,
  realKernels,
  sparseKernelsOn,
  type BlockForm,
  type Eliminated,
  type KernelSet,
  type LuFactors,
  type Threads,
} from 'sparsolve/internal';
import { Tail } from './tail';

/** How the dense tails are factorized. */
interface DenseMethod {
  readonly kernels: KernelSet;
  readonly threads: Threads;
  readonly zeroPivot: number;
}

/** The factors of one elimination in the kernels' memory, with the room that a refactorization needs. */
export class StoredFactors {
  readonly arena = new Arena(realKernels);
  readonly kernels = sparseKernelsOn(this.arena.heap);
  readonly tails: Tail[] = [];
  /** Views of that memory, which stay good as it grows because it is shared. */
  readonly sparse: LuFactors;
  readonly values: Float64Array;
  readonly work: Float64Array;
  readonly given: Float64Array;
  /** The address of the record that src/kernels/assembly/sparse/factors.ts describes. */
  readonly address: number;
  /** The blocks, in the order of the pivots. */
  readonly form: BlockForm;
  /** The address of a refactorization's list of operations, if there is one. */
  tape?: number;
  /** The most threads that a dense factorization has had. */
  threadsUsed = 1;
  private readonly threads: Threads;

  constructor({ m, n, ptr }: CompressedPattern, form: BlockForm, outcome: Eliminated, dense: DenseMethod) {
    const { arena } = this;
    const { factors, entryPosition, tailShapes, tailValues } = outcome;
    const integers = (length: number): Int32Array => arena.heap.ints(arena.allocate(4 * length), length);
    const reals = (length: number): Float64Array => arena.heap.doubles(arena.allocate(8 * length), length);
    const stored = (array: Int32Array | Float64Array): Int32Array | Float64Array => {
      const copy = (array instanceof Int32Array ? integers : reals)(array.length);
      copy.set(array);
      return copy;
    };
    this.threads = dense.threads;
    try {
      const sparse = (this.sparse = copyFactors(factors, stored));
      this.values = reals(entryPosition.length);
      this.work = reals(Math.max(m, n));
      this.given = reals(Math.max(m, n));
      const lower = [sparse.lowerStart, sparse.lowerIndex, sparse.lowerValue];
      const upper = [sparse.upperStart, sparse.upperSplit, sparse.upperIndex, sparse.upperValue];
      const matrix = [sparse.columnOrder, stored(ptr), stored(entryPosition), this.values];
      const arrays = [sparse.blockStart, sparse.pivot, ...lower, ...upper, ...matrix, this.work, this.given];
      this.address = arena.store(arrays.map((array) => array.byteOffset));
      this.form = { ...form, rowOrder: sparse.rowOrder, columnOrder: sparse.columnOrder };
      for (let at = 0, origin = 0; at < tailShapes.length; at += 4) {
        const tail = new Tail(tailShapes.subarray(at, at + 4), dense.kernels);
        this.tails.push(tail);
        tail.fill((j) => origin + j * tail.rows, tailValues);
        origin += tail.rows * tail.columns;
        this.factorizeTail(tail, dense.zeroPivot);
      }
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get rank(): number {
    return this.tails.reduce((rank, { columns, dense }) => rank - columns + dense.rank, this.sparse.pivot.length);
  }

  get entries(): number {
    return this.tails.reduce((sum, { rows, columns }) => sum + (rows - 1) * columns, countEntries(this.sparse));
  }

  /** The floating-point operations of the dense factorizations. */
  get denseFlops(): number {
    let flops = 0;
    for (const { dense } of this.tails) {
      for (let step = 1; step <= dense.rank; step++) flops += (dense.m - step) * (2 * (dense.n - step) + 1);
    }
    return flops;
  }

  /** Whether a fault has spoilt some of the memory. */
  get broken(): boolean {
    return this.arena.heap.broken || this.tails.some(({ dense }) => dense.broken);
  }

  /** Factorizes a tail that has been filled. */
  factorizeTail({ dense }: Tail, zeroPivot: number): void {
    this.threadsUsed = Math.max(this.threadsUsed, dense.factorize(zeroPivot, this.threads));
  }

  smallestPivot(): number {
    const sparse = this.kernels.smallestLuPivot(this.address, this.sparse.pivot.length);
    return this.tails.reduce((least, { dense }) => Math.min(least, dense.smallestPivot()), sparse);
  }

  determinant(): Determinant {
    let { sign, logAbs } = determinantOfFactors(this.sparse);
    for (const { dense } of this.tails) {
      const factor = dense.determinant();
      sign *= factor.sign;
      logAbs += factor.logAbs;
    }
    return { sign, logAbs };
  }

  /** Copies, with the interchanges of the dense tails. */
  pivotOrder(): PivotOrder {
    const { rowOrder, columnOrder } = this.sparse;
    const rows = rowOrder.slice();
    const columns = columnOrder.slice();
    for (const tail of this.tails) {
      const { first } = tail;
      const order = tail.pivotOrder();
      renumber(order.rows, rowOrder.subarray(first), rows.subarray(first));
      renumber(order.columns, columnOrder.subarray(first), columns.subarray(first));
    }
    return { rows, columns };
  }

  release(): void {
    for (const { dense } of this.tails) dense.release();
    this.arena.release();
  }
}

function renumber(indices: Int32Array, numberOf: Int32Array, to: Int32Array): void {
  for (let k = 0; k < indices.length; k++) to[k] = numberOf[indices[k]];
}
