import { triangle } from 'sparsolve/internal';

/** The dense symmetric matrix of one node. Its first `summed` variables may be eliminated. */
export class Front {
  size = 0;
  summed = 0;
  eliminated = 0;
  /** The lower triangle, packed by columns from `valueStart`. Eliminated columns hold L. */
  values!: Float64Array;
  valueStart = 0;
  /** The matrix row of each variable, from `rowStart`. */
  rows!: Int32Array;
  rowStart = 0;
  /** D, where this front's first pivot has the number `firstPivot`. */
  pivots!: Float64Array;
  firstPivot = 0;

  /** Entry (i, j), for i >= j, is `values[column(j) + i]`. */
  column(j: number): number {
    return this.valueStart + j * this.size - triangle(j);
  }

  /** Entry (i, j), from either triangle. */
  at(i: number, j: number): number {
    return this.values[i >= j ? this.column(j) + i : this.column(i) + j];
  }

  /** Exchanges variables p and q, in the columns of L too. */
  swap(p: number, q: number): void {
    if (p === q) return;
    const { values, size } = this;
    const low = Math.min(p, q);
    const high = Math.max(p, q);
    const lowColumn = this.column(low);
    const highColumn = this.column(high);
    for (let j = 0; j < low; j++) exchange(values, this.column(j) + low, this.column(j) + high);
    exchange(values, lowColumn + low, highColumn + high);
    for (let i = low + 1; i < high; i++) exchange(values, lowColumn + i, this.column(i) + high);
    for (let i = high + 1; i < size; i++) exchange(values, lowColumn + i, highColumn + i);
    const row = this.rows[this.rowStart + low];
    this.rows[this.rowStart + low] = this.rows[this.rowStart + high];
    this.rows[this.rowStart + high] = row;
  }
}

function exchange(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}
