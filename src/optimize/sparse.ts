// Products with real matrices in compressed columns.
import { countsToStarts } from '../matrix/arrays';

/** Zero-based compressed columns with every entry stored, each column ascending and free of duplicates. */
export interface Sparse {
  readonly m: number;
  readonly n: number;
  readonly ptr: Int32Array;
  readonly row: Int32Array;
  readonly val: Float64Array;
}

/** An `m` by `n` matrix without entries. */
export function emptyMatrix(m: number, n: number): Sparse {
  return { m, n, ptr: new Int32Array(n + 1), row: new Int32Array(0), val: new Float64Array(0) };
}

/** The same fields in the same order everywhere, so that the products are compiled for one shape. */
export function plain({ m, n, ptr, row, val }: Sparse): Sparse {
  return { m, n, ptr, row, val };
}

/** `y += factor A x`. Either vector may be longer than it needs to be. */
export function addProduct(y: Float64Array, factor: number, A: Sparse, x: Float64Array): Float64Array {
  const { n, ptr, row, val } = A;
  for (let j = 0; j < n; j++) {
    const multiple = factor * x[j];
    if (multiple !== 0) for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) y[row[k]] += val[k] * multiple;
  }
  return y;
}

/** `x += factor A' y`. */
export function addTransposedProduct(x: Float64Array, factor: number, A: Sparse, y: Float64Array): Float64Array {
  const { n, ptr, row, val } = A;
  for (let j = 0, k = 0; j < n; j++) {
    let sum = 0;
    for (const end = ptr[j + 1]; k < end; k++) sum += val[k] * y[row[k]];
    x[j] += factor * sum;
  }
  return x;
}

/** `A x`. */
export function product(A: Sparse, x: Float64Array): Float64Array {
  return addProduct(new Float64Array(A.m), 1, A, x);
}

/** `A' y`. */
export function transposedProduct(A: Sparse, y: Float64Array): Float64Array {
  return addTransposedProduct(new Float64Array(A.n), 1, A, y);
}

/** `|A| |x|`, the sizes of the terms of a product. */
export function sizeOfProduct({ m, n, ptr, row, val }: Sparse, x: Float64Array): Float64Array {
  const size = new Float64Array(m);
  for (let j = 0; j < n; j++) for (let k = ptr[j]; k < ptr[j + 1]; k++) size[row[k]] += Math.abs(val[k] * x[j]);
  return size;
}

/** The transpose, with the place in `A` of each of its entries. */
export function transposed({ m, n, ptr, row, val }: Sparse): Sparse & { readonly source: Int32Array } {
  const starts = new Int32Array(m + 1);
  for (let k = 0; k < row.length; k++) starts[row[k] + 1]++;
  const next = countsToStarts(starts).slice();
  const [column, source] = [new Int32Array(row.length), new Int32Array(row.length)];
  const values = new Float64Array(row.length);
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const at = next[row[k]]++;
      column[at] = j;
      source[at] = k;
      values[at] = val[k];
    }
  }
  return { m: n, n: m, ptr: starts, row: column, val: values, source };
}

/** The diagonal of a square matrix. */
export function diagonalOf({ n, ptr, row, val }: Sparse): Float64Array {
  const diagonal = new Float64Array(n);
  for (let j = 0; j < n; j++) for (let k = ptr[j]; k < ptr[j + 1]; k++) if (row[k] === j) diagonal[j] = val[k];
  return diagonal;
}

/** `A` with further columns, each of one entry. */
export function withColumns(A: Sparse, rows: ArrayLike<number>, values: ArrayLike<number>): Sparse {
  const [n, count] = [A.n + rows.length, A.row.length];
  const ptr = new Int32Array(n + 1).map((_, j) => (j <= A.n ? A.ptr[j] : count + j - A.n));
  const [row, val] = [new Int32Array(ptr[n]), new Float64Array(ptr[n])];
  row.set(A.row);
  row.set(rows, count);
  val.set(A.val);
  val.set(values, count);
  return { m: A.m, n, ptr, row, val };
}

/** One matrix above another. */
export function stacked(top: Sparse, bottom: Sparse): Sparse {
  const ptr = top.ptr.map((start, j) => start + bottom.ptr[j]);
  const [row, val] = [new Int32Array(ptr[top.n]), new Float64Array(ptr[top.n])];
  for (let j = 0, at = 0; j < top.n; j++) {
    for (const [part, first] of [
      [top, 0],
      [bottom, top.m],
    ] as const) {
      for (let k = part.ptr[j]; k < part.ptr[j + 1]; k++, at++) {
        row[at] = first + part.row[k];
        val[at] = part.val[k];
      }
    }
  }
  return { m: top.m + bottom.m, n: top.n, ptr, row, val };
}
