import { countsToStarts } from '../matrix/arrays';

/** A pattern by rows, each in any order. */
export interface RowPattern {
  readonly m: number;
  readonly n: number;
  readonly ptr: Int32Array;
  readonly col: Int32Array;
}

/** A real matrix by rows. */
export interface Rows extends RowPattern {
  readonly val: Float64Array;
}

/** `y = A x`. */
export function multiplyRows({ m, ptr, col, val }: Rows, x: Float64Array, y: Float64Array): void {
  for (let i = 0, k = 0; i < m; i++) {
    let sum = 0;
    for (const end = ptr[i + 1]; k < end; k++) sum += val[k] * x[col[k]];
    y[i] = sum;
  }
}

/** The transposed pattern, with sorted rows. Any values go from `val` to `into`. */
export function transposePattern({ m, n, ptr, col }: RowPattern, val?: Float64Array, into?: Float64Array): RowPattern {
  const starts = new Int32Array(n + 1);
  const entries = ptr[m];
  for (let k = 0; k < entries; k++) starts[col[k] + 1]++;
  const next = countsToStarts(starts).slice();
  const rows = new Int32Array(entries);
  for (let i = 0, k = 0; i < m; i++) {
    for (const end = ptr[i + 1]; k < end; k++) {
      const at = next[col[k]]++;
      rows[at] = i;
      if (into) into[at] = val![k];
    }
  }
  return { m: n, n: m, ptr: starts, col: rows };
}

/** The transpose, with sorted rows. */
export function transposeRows(matrix: Rows): Rows {
  const val = new Float64Array(matrix.ptr[matrix.m]);
  const { m, n, ptr, col } = transposePattern(matrix, matrix.val, val);
  return { m, n, ptr, col, val };
}

/** The diagonal of a square matrix. */
export function diagonalOf({ m, ptr, col, val }: Rows): Float64Array {
  const diagonal = new Float64Array(m);
  for (let i = 0, k = 0; i < m; i++) for (const end = ptr[i + 1]; k < end; k++) if (col[k] === i) diagonal[i] = val[k];
  return diagonal;
}

/** Collects a matrix row after row, when its size is not known beforehand. */
export class RowBuilder {
  col: Int32Array;
  val: Float64Array;
  size = 0;
  private readonly ptr: Int32Array;
  private row = 0;

  constructor(
    private readonly m: number,
    private readonly n: number,
    capacity: number,
  ) {
    this.ptr = new Int32Array(m + 1);
    this.col = new Int32Array(capacity);
    this.val = new Float64Array(capacity);
  }

  add(column: number, value: number): void {
    if (this.size === this.col.length) this.grow();
    this.col[this.size] = column;
    this.val[this.size++] = value;
  }

  endRow(): void {
    this.ptr[++this.row] = this.size;
  }

  finish(): Rows {
    const { m, n, ptr, size } = this;
    return { m, n, ptr, col: this.col.subarray(0, size), val: this.val.subarray(0, size) };
  }

  private grow(): void {
    const { col, val } = this;
    (this.col = new Int32Array(2 * col.length + 16)).set(col);
    (this.val = new Float64Array(this.col.length)).set(val);
  }
}
