import type { Determinant, PivotOrder } from 'sparsolve/backend';
import {
  Arena,
  collectFactors,
  countEntries,
  DenseLu,
  determinantOfFactors,
  realKernels,
  type BlockForm,
  type Elimination,
  type LuFactors,
} from 'sparsolve/internal';

/** The dense end of a block. */
export interface Tail {
  readonly block: number;
  /** The position of its first row and column. */
  readonly first: number;
  readonly dense: DenseLu;
}

/** The factors of one elimination in the kernels' memory, with the room that a refactorization needs. */
export class StoredFactors {
  readonly arena = new Arena(realKernels, this);
  readonly tails: Tail[] = [];
  /** Views of that memory, which stay good as it grows because it is shared. */
  readonly sparse: LuFactors;
  readonly values: Float64Array;
  readonly work: Float64Array;
  /** The address of the record that src/kernels/assembly/sparse/factors.ts describes. */
  readonly address: number;
  /** The blocks, in the order of the pivots. */
  readonly form: BlockForm;

  constructor(record: Elimination) {
    const { arena } = this;
    const integers = (length: number): Int32Array => arena.heap.ints(arena.allocate(4 * length), length);
    const reals = (length: number): Float64Array => arena.heap.doubles(arena.allocate(8 * length), length);
    try {
      const sparse = (this.sparse = collectFactors(record, { integers, reals }));
      const { m, n, ptr, row } = record.matrix;
      const matrixStart = integers(n + 1);
      const matrixIndex = integers(row.length);
      matrixStart.set(ptr);
      renumber(row, record.rowPosition, matrixIndex);
      this.values = reals(row.length);
      this.work = reals(Math.max(m, n));
      const lower = [sparse.lowerStart, sparse.lowerIndex, sparse.lowerValue];
      const upper = [sparse.upperStart, sparse.upperSplit, sparse.upperIndex, sparse.upperValue];
      const matrix = [sparse.columnOrder, matrixStart, matrixIndex, this.values];
      const arrays = [sparse.blockStart, sparse.pivot, ...lower, ...upper, ...matrix, this.work];
      this.address = arena.store(arrays.map((array) => array.byteOffset));
      this.form = { ...record.form, rowOrder: sparse.rowOrder, columnOrder: sparse.columnOrder };
      for (const { block, first, rows, columns, values } of record.tails) {
        const dense = new DenseLu(realKernels, rows, columns);
        this.tails.push({ block, first, dense });
        dense.clear().set(values);
        dense.factorize(record.tolerances.zeroPivot);
        record.context.progress(1);
      }
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get rank(): number {
    return this.tails.reduce((rank, { dense }) => rank - dense.n + dense.rank, this.sparse.pivot.length);
  }

  get entries(): number {
    return this.tails.reduce((sum, { dense }) => sum + (dense.m - 1) * dense.n, countEntries(this.sparse));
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
    for (const { first, dense } of this.tails) {
      const order = dense.pivotOrder();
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
