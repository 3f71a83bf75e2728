// The summed columns of a front while they are eliminated. Pivots come in blocks: within one, a candidate is brought
// up to date in a work vector, so a rejected one leaves no trace; after it, one matrix product updates the rest.
import { mirror, Scalar, SCALAR } from 'arithmetic';
import { subtractColumns } from '../dense/columns';
import { PIVOT_BYTES, weightedEntry } from '../dense/pivots';
import { newProduct, subtractProduct } from '../dense/product';
import { bytesOf } from '../dense/vector';
import { COEFFICIENTS, own } from '../memory/workspace';

@unmanaged
export class Panel {
  size: i32;
  summed: i32;
  stride: usize;
  /** The lower triangle, and that of the transpose; the same for a symmetric front. The diagonal is in `lower`. */
  lower: usize;
  upper: usize;
  pivots: usize;
  rowVariables: usize;
  columnVariables: usize;
  /** The first pivot that the later columns have not been updated with, and the next to be chosen. */
  blockStart: i32;
  next: i32;
  /** Work vectors, indexed by the front's rows. */
  first: usize;
  second: usize;
  hermitian: bool;
  /** The front has no child. */
  isLeaf: bool;
  threshold: f64;
  zeroPivot: f64;
}

export function entryOf(panel: Panel, side: usize, i: i32, j: i32): usize {
  return side + <usize>j * panel.stride + bytesOf(i);
}

export function scalarAt(vector: usize, i: i32): Scalar {
  return load<Scalar>(vector + bytesOf(i));
}

/** Writes column j of `side`, from row `next` down and up to date, to `work`. `other` is the opposite side. */
export function currentColumn(panel: Panel, side: usize, other: usize, j: i32, work: usize): void {
  const next = panel.next;
  const start = panel.blockStart;
  const stride = panel.stride;
  const hermitian = panel.hermitian;
  const factors = own(COEFFICIENTS);
  for (let k = start, entry = entryOf(panel, other, j, start); k < next; k++, entry += stride) {
    store<Scalar>(factors + bytesOf(k - start), weightedEntry(entry, stride, panel.pivots, k, hermitian));
  }
  if (j > next) {
    const above = work + bytesOf(next);
    for (let i = next; i < j; i++)
      store<Scalar>(work + bytesOf(i), mirror(load<Scalar>(entryOf(panel, other, j, i)), hermitian));
    subtractColumns(
      above,
      above,
      bytesOf(j - next),
      entryOf(panel, side, next, start),
      stride,
      next - start,
      factors,
      SCALAR,
    );
  }
  subtractColumns(
    work + bytesOf(j),
    entryOf(panel, side, j, j),
    bytesOf(panel.size - j),
    entryOf(panel, side, j, start),
    stride,
    next - start,
    factors,
    SCALAR,
  );
}

function updateSide(panel: Panel, side: usize, other: usize): bool {
  const next = panel.next;
  const product = newProduct(panel.size - next, panel.summed - next, next - panel.blockStart);
  product.c = entryOf(panel, side, next, next);
  product.a = entryOf(panel, side, next, panel.blockStart);
  product.b = entryOf(panel, other, next, panel.blockStart);
  product.cStride = product.aStride = product.bStride = panel.stride;
  product.pivots = panel.pivots + <usize>panel.blockStart * PIVOT_BYTES;
  product.hermitian = panel.hermitian;
  product.lower = true;
  return subtractProduct(product);
}

/** Updates the remaining summed columns with the block's pivots, and says whether there was room. */
export function closeBlock(panel: Panel): bool {
  const done =
    updateSide(panel, panel.lower, panel.upper) &&
    (panel.upper == panel.lower || updateSide(panel, panel.upper, panel.lower));
  panel.blockStart = panel.next;
  return done;
}
