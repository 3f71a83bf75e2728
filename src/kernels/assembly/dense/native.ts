// Hands large products to a native library, a unit of columns at a time, in place on our memory.
import { PARTS, Scalar } from 'arithmetic';
import { nativeProduct } from '../host';
import { own, PACKED_RIGHT } from '../memory/workspace';
import { forEach } from '../threads/loop';
import { closesBlock, diagonalOf, opensBlock, weightedEntry } from './pivots';
import { Product } from './product-type';
import { TRAPEZOID_BLOCK, trapezoidColumn, trapezoidStride } from './trapezoid';
import { bytesOf, scale } from './vector';

/** With the widest unit, this much of B D fills the workspace's PACKED_RIGHT_BYTES. */
const SLAB_DEPTH: i32 = 256 / PARTS;
/** Below this many multiplications our own kernels are done before the call has been made. */
const WORTH_CALLING: f64 = 12_000;
const WORTH_SHARING: f64 = 1_000_000;

let enabled = false;

/** Each instance on a heap with a native library calls this, so that every thread rounds alike. */
export function enableNativeProduct(): void {
  enabled = true;
}

export function suitsNative(product: Product): bool {
  return (
    enabled &&
    product.pivots != 0 &&
    product.depth >= 4 &&
    <f64>product.rows * product.columns * product.depth >= WORTH_CALLING
  );
}

/** Writes rows `first` up to `end` of column k of B D. */
function weighColumn(product: Product, k: i32, first: i32, end: i32, to: usize): void {
  const from = product.b + <usize>k * product.bStride;
  const pivots = product.pivots;
  if (!product.hermitian && !opensBlock(pivots, k) && !closesBlock(pivots, k)) {
    return scale(to, from + bytesOf(first), diagonalOf(pivots, k), bytesOf(end - first));
  }
  for (let i = first; i < end; i++) {
    store<Scalar>(
      to + bytesOf(i - first),
      weightedEntry(from + bytesOf(i), product.bStride, pivots, k, product.hermitian),
    );
  }
}

function updateUnit(argument: usize, index: i32): void {
  const product = changetype<Product>(argument);
  const first = index * product.unit;
  const width = min(product.unit, product.columns - first);
  const top = product.lower ? first : 0;
  const stride = product.cStride ? product.cStride : trapezoidStride(product.rows, first);
  const c = product.cStride ? product.c + <usize>first * stride : trapezoidColumn(product.c, product.rows, first);
  const weighted = own(PACKED_RIGHT);
  for (let start = 0; start < product.depth; start += SLAB_DEPTH) {
    const depth = min(SLAB_DEPTH, product.depth - start);
    for (let k = 0; k < depth; k++)
      weighColumn(product, start + k, first, first + width, weighted + bytesOf(k * width));
    const a = product.a + <usize>start * product.aStride + bytesOf(top);
    nativeProduct(
      c + bytesOf(top),
      stride,
      a,
      product.aStride,
      weighted,
      product.rows - top,
      width,
      depth,
      product.overwrite && start == 0,
    );
  }
}

/** A lower triangle is done as whole rectangles, so the units narrow with it. They never depend on the threads. */
export function subtractNatively(product: Product): void {
  const rows = product.rows;
  product.unit = rows > 1024 && product.columns > 512 ? TRAPEZOID_BLOCK : rows > 192 ? 64 : 32;
  const share = <f64>rows * product.columns * product.depth > WORTH_SHARING;
  forEach((product.columns + product.unit - 1) / product.unit, updateUnit, changetype<usize>(product), share);
}
