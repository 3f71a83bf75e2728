// Copies a slab of each operand into strips of four reals by its depth, in the order that the tile kernel reads.
import { broadcast, fromReal, multiplyLanes, packLeftStep, packRightEntry, PARTS, Scalar, SCALAR } from 'arithmetic';
import { closesBlock, diagonalOf, opensBlock, weightedEntry } from './pivots';
import { Product } from './product-type';
import { STEP_BYTES, TILE_COLUMN_BYTES, TILE_COLUMNS, TILE_ROWS } from './tile';
import { bytesOf } from './vector';

/** The vector at `offset`, with zeros from `limit` on. */
function loadPart(from: usize, offset: usize, limit: usize): v128 {
  if (offset + 16 <= limit) return v128.load(from + offset);
  return offset < limit ? v128.load64_zero(from + offset) : f64x2.splat(0);
}

/** Packs the rows of A from `first`, which starts a strip, up to `end`. */
export function packLeft(product: Product, first: i32, end: i32): void {
  const stride = product.aStride;
  const stripBytes = <usize>product.slabDepth * STEP_BYTES;
  const wholeBytes = <usize>((end - first) / TILE_ROWS) * TILE_COLUMN_BYTES;
  const bytes = bytesOf(end - first);
  let column = product.a + <usize>product.slabStart * stride + bytesOf(first);
  let step = product.packed + <usize>(first / TILE_ROWS) * stripBytes;
  for (let left = product.slabDepth; left > 0; left--) {
    let to = step;
    for (let at: usize = 0; at < wholeBytes; at += TILE_COLUMN_BYTES) {
      packLeftStep(to, v128.load(column + at), v128.load(column + at, 16));
      to += stripBytes;
    }
    if (wholeBytes < bytes)
      packLeftStep(to, loadPart(column, wholeBytes, bytes), loadPart(column, wholeBytes + 16, bytes));
    column += stride;
    step += STEP_BYTES;
  }
}

/** Packs the rows of B D from `first` up to `end` into `packed`. */
export function packRight(product: Product, first: i32, end: i32, packed: usize): void {
  const pivots = product.pivots;
  const stride = product.bStride;
  const rowStep = product.bStep;
  const stripBytes = <usize>product.slabDepth * STEP_BYTES;
  const count = end - first;
  const slabEnd = product.slabStart + product.slabDepth;
  for (let k = product.slabStart; k < slabEnd; k++) {
    let from = product.b + <usize>k * stride + <usize>first * rowStep;
    let to = packed;
    let row = 0;
    if (PARTS == 1 && rowStep == SCALAR && !(pivots && (opensBlock(pivots, k) || closesBlock(pivots, k)))) {
      const factor = broadcast(pivots ? diagonalOf(pivots, k) : fromReal(1));
      for (; row + TILE_COLUMNS <= count; row += TILE_COLUMNS) {
        v128.store(to, multiplyLanes(v128.load(from), factor));
        v128.store(to, multiplyLanes(v128.load(from, 16), factor), 16);
        from += TILE_COLUMN_BYTES;
        to += stripBytes;
      }
    }
    for (; row < count; to += stripBytes) {
      for (let lane: usize = 0; lane < TILE_COLUMN_BYTES; lane += 8) {
        let value = fromReal(0);
        if (row++ < count)
          value = pivots ? weightedEntry(from, stride, pivots, k, product.hermitian) : load<Scalar>(from);
        packRightEntry(to + lane, value);
        from += rowStep;
      }
    }
    packed += STEP_BYTES;
  }
}
