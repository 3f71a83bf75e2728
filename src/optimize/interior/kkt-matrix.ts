import { withRoom } from '../../matrix/arrays';
import type { SparseByColumnsMatrix } from '../../matrix/types';
import type { Model } from '../model';
import { transposed } from '../sparse';

/**
 * The lower triangle of `[-(H + P) A'; A Q]`, for diagonal `P` and `Q`, after the variables that are not `kept` have
 * been eliminated. With all kept it is the augmented system; with none, the normal equations. An eliminated variable
 * has no entry off the diagonal of `H`.
 */
export class KktMatrix {
  readonly matrix: SparseByColumnsMatrix & { ptr: Int32Array; row: Int32Array; val: Float64Array };
  /** The variable in each of the first columns; the constraints follow. */
  readonly variables: Int32Array;
  private readonly rows: ReturnType<typeof transposed>;
  private readonly sums: Float64Array;
  /** The place among `variables` of each kept one. */
  private readonly place: Int32Array;

  constructor(
    private readonly model: Model,
    readonly kept: Uint8Array,
  ) {
    const { n, m, A } = model;
    this.variables = Int32Array.from(kept.keys()).filter((j) => kept[j]);
    this.place = new Int32Array(n);
    this.variables.forEach((j, at) => (this.place[j] = at));
    this.rows = transposed(A);
    this.sums = new Float64Array(m);
    const order = this.variables.length + m;
    const ptr = new Int32Array(order + 1);
    const [left, right] = [this.variableColumns(ptr), this.constraintColumns(ptr)];
    const [row, val] = [new Int32Array(ptr[order]), new Float64Array(ptr[order])];
    row.set(left.rows);
    row.set(right, left.rows.length);
    val.set(left.values);
    this.matrix = { type: 'sparse_by_columns', symmetry: 'symmetric', n: order, ptr, row, val };
  }

  /** Writes the values for the whole diagonal of `H + P`, its inverse, and `Q`, whose sums grow by the share `lift`. */
  assemble(diagonal: Float64Array, inverse: Float64Array, Q: Float64Array, lift: number): void {
    const { variables, kept, rows, sums } = this;
    const { ptr, row, val } = this.matrix;
    const { ptr: starts, row: below, val: entries } = this.model.A;
    const first = variables.length;
    for (let at = 0; at < first; at++) val[ptr[at]] = -diagonal[variables[at]];
    for (let i = 0; i < Q.length; i++) {
      for (let at = rows.ptr[i], last = rows.ptr[i + 1]; at < last; at++) {
        const j = rows.row[at];
        if (kept[j]) continue;
        const weight = rows.val[at] * inverse[j];
        for (let k = rows.source[at], end = starts[j + 1]; k < end; k++) sums[below[k]] += weight * entries[k];
      }
      sums[i] += lift * sums[i] + Q[i];
      for (let k = ptr[first + i], end = ptr[first + i + 1]; k < end; k++) {
        val[k] = sums[row[k] - first];
        sums[row[k] - first] = 0;
      }
    }
  }

  /** The kept variables' columns, whose values off the diagonal never change. */
  private variableColumns(ptr: Int32Array): { rows: number[]; values: number[] } {
    const { H, A } = this.model;
    const { variables, place } = this;
    const [rows, values]: number[][] = [[], []];
    const add = (i: number, value: number): void => void (rows.push(i), values.push(value));
    variables.forEach((j, at) => {
      add(at, 0);
      for (let k = H.ptr[j]; k < H.ptr[j + 1]; k++) if (H.row[k] > j) add(place[H.row[k]], -H.val[k]);
      for (let k = A.ptr[j]; k < A.ptr[j + 1]; k++) add(variables.length + A.row[k], A.val[k]);
      ptr[at + 1] = rows.length;
    });
    return { rows, values };
  }

  /** The rows in the columns of the Schur complement. */
  private constraintColumns(ptr: Int32Array): Int32Array {
    const { m, A } = this.model;
    const { kept, rows } = this;
    const first = this.variables.length;
    const seenBy = new Int32Array(m).fill(-1);
    let found = new Int32Array(2 * m);
    let count = 0;
    for (let i = 0; i < m; i++) {
      found = withRoom(found, count + m);
      const start = count;
      found[count++] = first + i;
      for (let at = rows.ptr[i]; at < rows.ptr[i + 1]; at++) {
        const j = rows.row[at];
        if (kept[j]) continue;
        for (let k = rows.source[at] + 1; k < A.ptr[j + 1]; k++) {
          if (seenBy[A.row[k]] === i) continue;
          seenBy[A.row[k]] = i;
          found[count++] = first + A.row[k];
        }
      }
      found.subarray(start, count).sort();
      ptr[first + i + 1] = ptr[first] + count;
    }
    return found.subarray(0, count);
  }
}
