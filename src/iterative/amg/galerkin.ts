import { RowBuilder, transposeRows, type Rows } from '../rows';

/** A sparse row, summed in a full array. */
class Accumulator {
  /** The columns in use, and their values once `combine` has ended. */
  readonly col: Int32Array;
  readonly val: Float64Array;
  private readonly sums: Float64Array;
  private readonly isUsed: Uint8Array;

  constructor(private readonly matrix: Rows) {
    this.col = new Int32Array(matrix.n + 1);
    this.val = new Float64Array(matrix.n);
    this.sums = new Float64Array(matrix.n);
    this.isUsed = new Uint8Array(matrix.n);
  }

  /** Sums the rows that `rows` names from `first` to `end`, each times its weight, and gives the entries. */
  combine(rows: Int32Array, weights: Float64Array, first: number, end: number): number {
    const { col: used, val: values, sums, isUsed } = this;
    const { ptr, col, val } = this.matrix;
    let size = 0;
    for (let at = first; at < end; at++) {
      const weight = weights[at];
      const row = rows[at];
      for (let k = ptr[row], last = ptr[row + 1]; k < last; k++) {
        const j = col[k];
        // Whether a column is new cannot be predicted, so it is listed without a branch.
        used[size] = j;
        size += 1 - isUsed[j];
        isUsed[j] = 1;
        sums[j] += weight * val[k];
      }
    }
    for (let at = 0; at < size; at++) {
      const j = used[at];
      values[at] = sums[j];
      sums[j] = isUsed[j] = 0;
    }
    return size;
  }
}

/** The product of sparse matrices, a row at a time through all of them, so that no partial product is stored. */
export function product(left: Rows, others: readonly Rows[], capacity: number): Rows {
  const stages = others.map((matrix) => new Accumulator(matrix));
  const result = new RowBuilder(left.m, others.at(-1)!.n, capacity);
  for (let i = 0; i < left.m; result.endRow(), i++) {
    let row = stages[0];
    let size = row.combine(left.col, left.val, left.ptr[i], left.ptr[i + 1]);
    for (let stage = 1; stage < stages.length; row = stages[stage++])
      size = stages[stage].combine(row.col, row.val, 0, size);
    const { col, val } = row;
    for (let at = 0; at < size; at++) result.add(col[at], val[at]);
  }
  return result.finish();
}

/** The coarse matrix `P^T A P`. */
export function galerkinProduct(matrix: Rows, interpolation: Rows): Rows {
  return product(transposeRows(interpolation), [matrix, interpolation], Math.ceil(1.5 * matrix.ptr[matrix.m]));
}
