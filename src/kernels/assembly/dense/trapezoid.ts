// A lower triangle in blocks of columns. Each block is a plain column-major matrix that starts at its own diagonal,
// so little is wasted and tiles need no special case. The order is padded to whole tiles.
import { SCALAR } from 'arithmetic';
import { bytesOf } from './vector';

export const TRAPEZOID_BLOCK: i32 = 128;

function paddedOrder(order: i32): i32 {
  return (order + 3) & ~3;
}

export function trapezoidBytes(order: i32): u64 {
  const padded = <u64>paddedOrder(order);
  const whole = padded & ~(<u64>TRAPEZOID_BLOCK - 1);
  return (whole * padded - (whole * (whole - TRAPEZOID_BLOCK)) / 2 + (padded - whole) * (padded - whole)) * SCALAR;
}

/** The stride between the columns of column j's block. */
export function trapezoidStride(order: i32, j: i32): usize {
  return bytesOf(paddedOrder(order) - (j & ~(TRAPEZOID_BLOCK - 1)));
}

/** The address that row 0 of column j would have. */
export function trapezoidColumn(base: usize, order: i32, j: i32): usize {
  const padded = paddedOrder(order);
  const first = j & ~(TRAPEZOID_BLOCK - 1);
  return base + bytesOf(first * (padded - (first - TRAPEZOID_BLOCK) / 2 - 1) + (j - first) * (padded - first));
}
