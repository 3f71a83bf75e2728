import type { SparseByColumnsMatrix } from '../../matrix/types';
import type { Model } from '../model';
import { transposed, type Sparse } from '../sparse';

/** Marks an index that is not in a submatrix. */
export const OUTSIDE = -1;

/** `[H A'; A 0]`, whose principal submatrices on the free variables and the held constraints are the working sets' matrices. */
export class KktGraph {
  private readonly rows: Sparse;

  constructor(readonly model: Model) {
    this.rows = transposed(model.A);
  }

  /** Whether a variable or constraint is in the matrix of this working set. */
  includes(held: Int8Array, k: number): boolean {
    return k < this.model.n ? held[k] === 0 : held[k] !== 0;
  }

  /** Visits the entries of a column. */
  forEachEntry(k: number, visit: (index: number, value: number) => void): void {
    const { n, H, A } = this.model;
    const walk = ({ ptr, row, val }: Sparse, j: number, first: number): void => {
      for (let at = ptr[j]; at < ptr[j + 1]; at++) visit(first + row[at], val[at]);
    };
    if (k >= n) return walk(this.rows, k - n, 0);
    walk(H, k, 0);
    walk(A, k, n);
  }

  /** A working set's matrix with `shift` added to `H`, or in place of it; its indices; and the place of each among them. */
  submatrix(
    held: Int8Array,
    shift: number,
    hasHessian: boolean,
  ): { matrix: SparseByColumnsMatrix; indices: Int32Array; place: Int32Array } {
    const { n } = this.model;
    const place = new Int32Array(held.length).fill(OUTSIDE);
    const indices: number[] = [];
    for (let k = 0; k < held.length; k++) if (this.includes(held, k)) place[k] = indices.push(k) - 1;
    const ptr = new Int32Array(indices.length + 1);
    const [row, val]: number[][] = [[], []];
    indices.forEach((k, at) => {
      if (k < n) {
        row.push(at);
        val.push(shift);
        this.forEachEntry(k, (index, value) => {
          if (place[index] < at || (index < n && !hasHessian)) return;
          if (index === k) val[ptr[at]] += value;
          else val[row.push(place[index]) - 1] = value;
        });
      }
      ptr[at + 1] = row.length;
    });
    const [rows, values] = [new Int32Array(row), new Float64Array(val)];
    const matrix = {
      type: 'sparse_by_columns',
      symmetry: 'symmetric',
      n: indices.length,
      ptr,
      row: rows,
      val: values,
    } as const;
    return { matrix, indices: new Int32Array(indices), place };
  }
}
