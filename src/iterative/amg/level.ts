import { multiplyRows, type Rows } from '../rows';

/** Moves each row's entries right of the diagonal to its end, and gives where they start. Sorted rows stay unwritten. */
function partition({ m, ptr, col, val }: Rows): Int32Array {
  const upper = new Int32Array(m);
  for (let i = 0; i < m; i++) {
    let front = ptr[i];
    for (let k = front, end = ptr[i + 1]; k < end; k++) {
      const j = col[k];
      if (j > i) continue;
      if (k > front) {
        const value = val[k];
        col[k] = col[front];
        val[k] = val[front];
        col[front] = j;
        val[front] = value;
      }
      front++;
    }
    upper[i] = front;
  }
  return upper;
}

/** One level's smoothers for `A x = b`. */
export class Level {
  /** The residual, after `residualOf` or `residualAfterForward`. */
  readonly work: Float64Array;
  private readonly inverse: Float64Array;
  private readonly upper: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    private readonly matrix: Rows,
    diagonal: Float64Array,
  ) {
    this.work = new Float64Array(matrix.m);
    this.inverse = new Float64Array(matrix.m);
    for (let i = 0; i < matrix.m; i++) this.inverse[i] = diagonal[i] && 1 / diagonal[i];
    this.upper = partition(matrix);
    this.ends = matrix.ptr.subarray(1);
  }

  /** A Gauss-Seidel sweep, which leaves its changes in `work`. From zero it needs only the lower triangle. */
  forward(b: Float64Array, x: Float64Array, isFromZero: boolean): void {
    const { m, ptr, col, val } = this.matrix;
    const { inverse, work } = this;
    const ends = isFromZero ? this.upper : this.ends;
    for (let i = 0; i < m; i++) {
      let sum = b[i];
      for (let k = ptr[i], end = ends[i]; k < end; k++) sum -= val[k] * x[col[k]];
      x[i] += work[i] = sum * inverse[i];
    }
  }

  backward(b: Float64Array, x: Float64Array): void {
    const { m, ptr, col, val } = this.matrix;
    const { inverse } = this;
    for (let i = m - 1; i >= 0; i--) {
      let sum = b[i];
      for (let k = ptr[i], end = ptr[i + 1]; k < end; k++) sum -= val[k] * x[col[k]];
      x[i] += sum * inverse[i];
    }
  }

  jacobi(b: Float64Array, x: Float64Array, damping: number): void {
    const { inverse, work } = this;
    this.residualOf(b, x);
    for (let i = 0; i < x.length; i++) x[i] += damping * inverse[i] * work[i];
  }

  residualOf(b: Float64Array, x: Float64Array): void {
    const { work } = this;
    multiplyRows(this.matrix, x, work);
    for (let i = 0; i < work.length; i++) work[i] = b[i] - work[i];
  }

  /** Each equation held when the sweep left it, so only the later changes count: half of a product. */
  residualAfterForward(): void {
    const { m, ptr, col, val } = this.matrix;
    const { upper, work } = this;
    for (let i = 0; i < m; i++) {
      let sum = 0;
      for (let k = upper[i], end = ptr[i + 1]; k < end; k++) sum -= val[k] * work[col[k]];
      work[i] = sum;
    }
  }
}
