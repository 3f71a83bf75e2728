// Solves with a unit lower trapezoid of `rows` by `columns`. Several right-hand sides lie side by side in each row.
import { multiply, Scalar, SCALAR, subtract } from 'arithmetic';
import { subtractColumns, subtractDots } from './columns';
import { newProduct, subtractProduct } from './product';
import { bytesOf } from './vector';

const BLOCK: i32 = 32;

function subtractTerm(to: usize, factor: usize, known: usize): void {
  store<Scalar>(to, subtract(load<Scalar>(to), multiply(load<Scalar>(factor), load<Scalar>(known))));
}

function forwardOne(l: usize, stride: usize, rows: i32, columns: i32, x: usize): void {
  for (let first = 0; first < columns; first += 4) {
    const end = min(columns, first + 4);
    const block = l + <usize>first * stride;
    for (let j = first, column = block; j < end - 1; j++, column += stride) {
      for (let i = j + 1; i < end; i++) subtractTerm(x + bytesOf(i), column + bytesOf(i), x + bytesOf(j));
    }
    const below = x + bytesOf(end);
    subtractColumns(
      below,
      below,
      bytesOf(rows - end),
      block + bytesOf(end),
      stride,
      end - first,
      x + bytesOf(first),
      SCALAR,
    );
  }
}

function backwardOne(l: usize, stride: usize, rows: i32, columns: i32, x: usize): void {
  for (let first = (columns - 1) & ~3; first >= 0; first -= 4) {
    const end = min(columns, first + 4);
    subtractDots(
      x + bytesOf(first),
      x + bytesOf(end),
      bytesOf(rows - end),
      l + <usize>first * stride + bytesOf(end),
      stride,
      end - first,
    );
    for (let j = end - 2; j >= first; j--) {
      for (let i = j + 1; i < end; i++)
        subtractTerm(x + bytesOf(j), l + <usize>j * stride + bytesOf(i), x + bytesOf(i));
    }
  }
}

/** Subtracts from `count` rows of x at `to` their combinations of `depth` rows at `known`. */
function subtractRows(
  to: usize,
  count: i32,
  known: usize,
  depth: i32,
  nrhs: i32,
  l: usize,
  step: usize,
  stride: usize,
): bool {
  const product = newProduct(nrhs, count, depth);
  product.c = to;
  product.a = known;
  product.cStride = product.aStride = bytesOf(nrhs);
  product.b = l;
  product.bStep = step;
  product.bStride = stride;
  return subtractProduct(product);
}

function forwardMany(l: usize, stride: usize, rows: i32, columns: i32, x: usize, nrhs: i32): bool {
  const width = bytesOf(nrhs);
  for (let first = 0; first < columns; first += BLOCK) {
    const end = min(columns, first + BLOCK);
    const block = l + <usize>first * stride;
    const known = x + <usize>first * width;
    for (let i = first + 1; i < end; i++) {
      const row = x + <usize>i * width;
      subtractColumns(row, row, width, known, width, i - first, block + bytesOf(i), stride);
    }
    const rest = x + <usize>end * width;
    if (!subtractRows(rest, rows - end, known, end - first, nrhs, block + bytesOf(end), SCALAR, stride)) return false;
  }
  return true;
}

function backwardMany(l: usize, stride: usize, rows: i32, columns: i32, x: usize, nrhs: i32): bool {
  const width = bytesOf(nrhs);
  for (let first = (columns - 1) & ~(BLOCK - 1); first >= 0; first -= BLOCK) {
    const end = min(columns, first + BLOCK);
    const below = l + <usize>first * stride + bytesOf(end);
    const known = x + <usize>end * width;
    if (!subtractRows(x + <usize>first * width, end - first, known, rows - end, nrhs, below, stride, SCALAR))
      return false;
    for (let j = end - 2; j >= first; j--) {
      const row = x + <usize>j * width;
      subtractColumns(row, row, width, row + width, width, end - j - 1, l + <usize>j * stride + bytesOf(j + 1), SCALAR);
    }
  }
  return true;
}

/** Solves for the first `columns` rows of x and updates the others. Says whether there was room. */
export function forwardSolve(l: usize, stride: usize, rows: i32, columns: i32, x: usize, nrhs: i32): bool {
  if (nrhs != 1) return forwardMany(l, stride, rows, columns, x, nrhs);
  forwardOne(l, stride, rows, columns, x);
  return true;
}

/** Solves with the transpose for the first `columns` rows of x, given the others. Says whether there was room. */
export function backwardSolve(l: usize, stride: usize, rows: i32, columns: i32, x: usize, nrhs: i32): bool {
  if (nrhs != 1) return backwardMany(l, stride, rows, columns, x, nrhs);
  backwardOne(l, stride, rows, columns, x);
  return true;
}
