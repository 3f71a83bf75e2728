import { addMultiple, combine } from '../../matrix/vectors';
import type { Rows } from '../rows';
import type { Space } from '../space';

/** Moves each row's entries right of the diagonal to its end, and gives where they start. Sorted rows stay unwritten. */
function partition({ m, ptr, col, val }: Rows, upper: Int32Array): Int32Array {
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

/** One level's smoothers for `A x = b`, on the arrays of one space. */
export class Level {
  /** The residual, after `residualOf` or `residualAfterForward`. */
  readonly work: Float64Array;
  private readonly inverse: Float64Array;
  private readonly upper: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    private readonly space: Space,
    private readonly matrix: Rows,
    diagonal: Float64Array,
  ) {
    this.work = space.doubles(matrix.m);
    this.inverse = space.doubles(matrix.m);
    for (let i = 0; i < matrix.m; i++) this.inverse[i] = diagonal[i] && 1 / diagonal[i];
    this.upper = partition(matrix, space.ints(matrix.m));
    this.ends = matrix.ptr.subarray(1);
  }

  /** A Gauss-Seidel sweep, which leaves its changes in `work`. From zero it needs only the lower triangle. */
  forward(b: Float64Array, x: Float64Array, isFromZero: boolean): void {
    this.sweep(isFromZero ? this.upper : this.ends, b, x, 1);
  }

  backward(b: Float64Array, x: Float64Array): void {
    this.sweep(this.ends, b, x, -1);
  }

  jacobi(b: Float64Array, x: Float64Array, damping: number): void {
    const { inverse, work } = this;
    this.residualOf(b, x);
    for (let i = 0; i < x.length; i++) x[i] += damping * inverse[i] * work[i];
  }

  residualOf(b: Float64Array, x: Float64Array): void {
    this.space.multiply(this.matrix, x, this.work);
    combine(this.work, 1, b, -1, this.work);
  }

  /** Each equation held when the sweep left it, so only the later changes count: half of a product. */
  residualAfterForward(): void {
    const { m, col, val } = this.matrix;
    const work = this.work.byteOffset;
    this.space.kernels.multiplyRows(
      m,
      this.upper.byteOffset,
      this.ends.byteOffset,
      col.byteOffset,
      val.byteOffset,
      -1,
      work,
      work,
    );
  }

  /** `x += P coarse`. */
  correct(x: Float64Array, interpolation: Rows, coarse: Float64Array): void {
    this.space.multiply(interpolation, coarse, this.work);
    addMultiple(x, 1, this.work);
  }

  private sweep(ends: Int32Array, b: Float64Array, x: Float64Array, step: number): void {
    const { m, ptr, col, val } = this.matrix;
    this.space.kernels.relaxRows(
      m,
      ptr.byteOffset,
      ends.byteOffset,
      col.byteOffset,
      val.byteOffset,
      this.inverse.byteOffset,
      b.byteOffset,
      x.byteOffset,
      this.work.byteOffset,
      step,
    );
  }
}
