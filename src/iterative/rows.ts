import type { Space } from './space';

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

/** Where arrays come from. They may hold anything at first. */
export interface Allocator {
  ints(length: number): Int32Array;
  doubles(length: number): Float64Array;
  free(...arrays: (Int32Array | Float64Array)[]): void;
}

const ORDINARY: Allocator = {
  ints: (length) => new Int32Array(length),
  doubles: (length) => new Float64Array(length),
  free() {},
};

/** The transpose of a pattern in `space`, with sorted rows. Any values go from `val` to `into`. */
export function transposePattern(
  { m, n, ptr, col }: RowPattern,
  space: Space,
  val?: Float64Array,
  into?: Float64Array,
): RowPattern {
  const [starts, rows] = [space.ints(n + 2), space.ints(ptr[m])];
  const [from, to] = [val?.byteOffset ?? 0, into?.byteOffset ?? 0];
  space.kernels.transposeRows(m, n, ptr.byteOffset, col.byteOffset, from, starts.byteOffset, rows.byteOffset, to);
  return { m: n, n: m, ptr: starts.subarray(0, n + 1), col: rows };
}

/** The transpose of a matrix in `space`, with sorted rows. */
export function transposeRows(matrix: Rows, space: Space): Rows {
  const val = space.doubles(matrix.ptr[matrix.m]);
  const { m, n, ptr, col } = transposePattern(matrix, space, matrix.val, val);
  return { m, n, ptr, col, val };
}

/** Gives a matrix's arrays back. */
export function freeRows({ ptr, col, val }: Rows, allocator: Allocator): void {
  allocator.free(ptr, col, val);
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
    private readonly allocator = ORDINARY,
  ) {
    this.ptr = allocator.ints(m + 1);
    this.ptr[0] = 0;
    this.col = allocator.ints(capacity);
    this.val = allocator.doubles(capacity);
  }

  add(column: number, value: number): void {
    if (this.size === this.col.length) this.reserve(1);
    this.col[this.size] = column;
    this.val[this.size++] = value;
  }

  /** Makes room for more entries, and says whether the arrays have moved. */
  reserve(entries: number): boolean {
    const { col, val, size, allocator } = this;
    if (size + entries <= col.length) return false;
    (this.col = allocator.ints(2 * size + entries)).set(col.subarray(0, size));
    (this.val = allocator.doubles(this.col.length)).set(val.subarray(0, size));
    allocator.free(col, val);
    return true;
  }

  endRow(): void {
    this.ptr[++this.row] = this.size;
  }

  finish(): Rows {
    const { m, n, ptr, size } = this;
    return { m, n, ptr, col: this.col.subarray(0, size), val: this.val.subarray(0, size) };
  }
}
