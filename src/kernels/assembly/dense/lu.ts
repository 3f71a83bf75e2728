// Blocked L D U of a dense matrix of any shape and rank, with threshold rook pivoting: a pivot is the largest in its
// column and not small in its row, so the rank shows (Gill, Murray and Saunders, 2005).
import { divide, fromReal, magnitude, multiply, Scalar, SCALAR } from 'arithmetic';
import { swapInts } from '../memory/ints';
import { buffer, COEFFICIENTS, COLUMNS, own } from '../memory/workspace';
import { BREAKDOWN, DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { subtractColumns } from './columns';
import { diagonalOf, PIVOT_BYTES, setPivot } from './pivots';
import { newProduct, subtractProduct } from './product';
import { bytesOf, indexOfLargest, scale, swapScalars } from './vector';

/** src/frontal/dense-lu.ts writes the fields up to `columnOrder`, and reads `rank`. */
@unmanaged
export class DenseLu {
  rows: i32;
  columns: i32;
  /** The matrix, which L replaces; and the transpose of U, with `columns` rows. */
  lower: usize;
  upper: usize;
  pivots: usize;
  rowOrder: usize;
  columnOrder: usize;
  rank: i32;
  zeroPivot: f64;
  /** The first pivot that the rest of the matrix has not been updated with. */
  blockStart: i32;
  // The current solve.
  x: usize;
  nrhs: i32;
  transpose: bool;
}

const BLOCK: i32 = 48;
/** A pivot is at least this part of the largest entry in its row. */
const ROW_THRESHOLD: f64 = 0.1;
/** Each move gains a factor of ten, so only a row and a column that disagree on rounding noise need more. */
const MOST_MOVES: i32 = 32;

function lowerAt(lu: DenseLu, i: i32, j: i32): usize {
  return lu.lower + <usize>j * bytesOf(lu.rows) + bytesOf(i);
}
function upperAt(lu: DenseLu, j: i32, i: i32): usize {
  return lu.upper + <usize>i * bytesOf(lu.columns) + bytesOf(j);
}

function swapStrided(a: usize, b: usize, stride: usize, count: i32): void {
  if (a != b) for (let k: usize = 0; k < <usize>count; k++) swapScalars(a + k * stride, b + k * stride);
}

function swapColumns(lu: DenseLu, a: i32, b: i32): void {
  swapStrided(lowerAt(lu, lu.rank, a), lowerAt(lu, lu.rank, b), SCALAR, lu.rows - lu.rank);
  swapStrided(upperAt(lu, a, 0), upperAt(lu, b, 0), bytesOf(lu.columns), lu.rank);
  swapInts(lu.columnOrder, a, b);
}

/** to = from - the block's columns of one factor, weighted by D and a row of the other. */
function bringUpToDate(
  lu: DenseLu,
  to: usize,
  from: usize,
  count: i32,
  columns: usize,
  stride: usize,
  row: usize,
  rowStride: usize,
): void {
  const factors = own(COEFFICIENTS);
  const depth = lu.rank - lu.blockStart;
  for (let k = 0; k < depth; k++) {
    store<Scalar>(
      factors + bytesOf(k),
      multiply(load<Scalar>(row + <usize>k * rowStride), diagonalOf(lu.pivots, lu.blockStart + k)),
    );
  }
  subtractColumns(to, from, bytesOf(count), columns, stride, depth, factors, SCALAR);
}

/** Eliminates a pivot from the first `live` columns. Gives its size, or that of the next column if it is negligible. */
function eliminateOne(lu: DenseLu, live: i32, column: usize, row: usize): f64 {
  const k = lu.rank;
  const start = lu.blockStart;
  const height = bytesOf(lu.rows);
  const width = bytesOf(lu.columns);
  for (let moves = 0; ; moves++) {
    bringUpToDate(
      lu,
      column + bytesOf(k),
      lowerAt(lu, k, k),
      lu.rows - k,
      lowerAt(lu, k, start),
      height,
      upperAt(lu, k, start),
      width,
    );
    const i = indexOfLargest(column, k, lu.rows);
    const pivot = load<Scalar>(column + bytesOf(i));
    const size = magnitude(pivot);
    if (!(size > lu.zeroPivot)) return size;
    for (let j = k; j < lu.columns; j++) store<Scalar>(row + bytesOf(j), load<Scalar>(lowerAt(lu, i, j)));
    bringUpToDate(
      lu,
      row + bytesOf(k),
      row + bytesOf(k),
      lu.columns - k,
      upperAt(lu, k, start),
      width,
      lowerAt(lu, i, start),
      height,
    );
    const j = indexOfLargest(row, k, live);
    if (j != k && ROW_THRESHOLD * magnitude(load<Scalar>(row + bytesOf(j))) > size && moves < MOST_MOVES) {
      swapColumns(lu, k, j);
      continue;
    }
    swapStrided(lowerAt(lu, k, 0), lowerAt(lu, i, 0), height, lu.columns);
    swapInts(lu.rowOrder, k, i);
    swapScalars(column + bytesOf(k), column + bytesOf(i));
    const inverse = divide(fromReal(1), pivot);
    scale(lowerAt(lu, k + 1, k), column + bytesOf(k + 1), inverse, bytesOf(lu.rows - k - 1));
    scale(upperAt(lu, k + 1, k), row + bytesOf(k + 1), inverse, bytesOf(lu.columns - k - 1));
    setPivot(lu.pivots, lu.rank++, pivot, fromReal(0));
    return size;
  }
}

function closeBlock(lu: DenseLu, live: i32): bool {
  const k = lu.rank;
  const product = newProduct(lu.rows - k, live - k, k - lu.blockStart);
  product.c = lowerAt(lu, k, k);
  product.a = lowerAt(lu, k, lu.blockStart);
  product.cStride = product.aStride = bytesOf(lu.rows);
  product.b = upperAt(lu, k, lu.blockStart);
  product.bStride = bytesOf(lu.columns);
  product.pivots = lu.pivots + <usize>lu.blockStart * PIVOT_BYTES;
  lu.blockStart = k;
  return subtractProduct(product);
}

function factorizeTask(argument: usize, _task: i32): i32 {
  const lu = changetype<DenseLu>(argument);
  const work = buffer(COLUMNS, (<u64>lu.rows + lu.columns) * SCALAR);
  if (!work) return OUT_OF_MEMORY;
  lu.rank = lu.blockStart = 0;
  // Columns that have become negligible wait beyond `live`.
  for (let live = lu.columns; lu.rank < min(lu.rows, live);) {
    const size = eliminateOne(lu, live, work, work + bytesOf(lu.rows));
    if (!isFinite(size)) return BREAKDOWN;
    if (size <= lu.zeroPivot) swapColumns(lu, lu.rank, --live);
    else if (lu.rank - lu.blockStart == BLOCK && !closeBlock(lu, live)) return OUT_OF_MEMORY;
  }
  return DONE;
}

/** Factorizes, with both orders set to the identity beforehand. `graph` has one task. */
export function factorizeDense(lu: DenseLu, graph: Graph, threads: i32, zeroPivot: f64): i32 {
  lu.zeroPivot = zeroPivot;
  return runGraph(graph, factorizeTask, changetype<usize>(lu), threads, false);
}
