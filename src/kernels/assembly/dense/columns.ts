// Matrix-vector products, four columns at a time.
import { add, broadcast, fromReal, multiply, multiplyLanes, Scalar, SCALAR, subtract, sumLanes } from 'arithmetic';
import { copy, subtractMultiple } from './vector';

/** to = from - the sum of `count` columns, each times its factor. The strides lie between columns and between factors. */
export function subtractColumns(
  to: usize,
  from: usize,
  bytes: usize,
  columns: usize,
  stride: usize,
  count: i32,
  factors: usize,
  factorStride: usize,
): void {
  for (; count > 1; count -= 4) {
    // Short of four columns, the last is read again with a factor of zero.
    const second = columns + stride;
    const third = count > 2 ? second + stride : second;
    const fourth = count > 3 ? third + stride : third;
    const f0 = broadcast(load<Scalar>(factors));
    const f1 = broadcast(load<Scalar>(factors + factorStride));
    const f2 = broadcast(count > 2 ? load<Scalar>(factors + 2 * factorStride) : fromReal(0));
    const f3 = broadcast(count > 3 ? load<Scalar>(factors + 3 * factorStride) : fromReal(0));
    let at: usize = 0;
    for (; at + 16 <= bytes; at += 16) {
      const low = f64x2.add(multiplyLanes(v128.load(columns + at), f0), multiplyLanes(v128.load(second + at), f1));
      const high = f64x2.add(multiplyLanes(v128.load(third + at), f2), multiplyLanes(v128.load(fourth + at), f3));
      v128.store(to + at, f64x2.sub(v128.load(from + at), f64x2.add(low, high)));
    }
    if (at < bytes) {
      const low = f64x2.add(
        f64x2.mul(v128.load64_zero(columns + at), f0),
        f64x2.mul(v128.load64_zero(second + at), f1),
      );
      const high = f64x2.add(f64x2.mul(v128.load64_zero(third + at), f2), f64x2.mul(v128.load64_zero(fourth + at), f3));
      store<f64>(to + at, load<f64>(from + at) - f64x2.extract_lane(f64x2.add(low, high), 0));
    }
    from = to;
    columns += 4 * stride;
    factors += 4 * factorStride;
  }
  if (count == 1) subtractMultiple(to, from, columns, load<Scalar>(factors), bytes);
  else if (from != to) copy(to, from, bytes);
}

function subtractDot(to: usize, sums: v128, column: usize, vector: usize, at: usize, bytes: usize): void {
  let sum = sumLanes(sums);
  if (at < bytes) sum = add(sum, multiply(load<Scalar>(column + at), load<Scalar>(vector + at)));
  store<Scalar>(to, subtract(load<Scalar>(to), sum));
}

/** Subtracts from each of `count` scalars at `to` the product of its column with a vector, not conjugated. */
export function subtractDots(to: usize, vector: usize, bytes: usize, columns: usize, stride: usize, count: i32): void {
  for (; count > 0; count -= 4) {
    const second = count > 1 ? columns + stride : columns;
    const third = count > 2 ? second + stride : second;
    const fourth = count > 3 ? third + stride : third;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let at: usize = 0;
    for (; at + 16 <= bytes; at += 16) {
      const x = v128.load(vector + at);
      s0 = f64x2.add(s0, multiplyLanes(v128.load(columns + at), x));
      s1 = f64x2.add(s1, multiplyLanes(v128.load(second + at), x));
      s2 = f64x2.add(s2, multiplyLanes(v128.load(third + at), x));
      s3 = f64x2.add(s3, multiplyLanes(v128.load(fourth + at), x));
    }
    subtractDot(to, s0, columns, vector, at, bytes);
    if (count > 1) subtractDot(to + SCALAR, s1, second, vector, at, bytes);
    if (count > 2) subtractDot(to + 2 * SCALAR, s2, third, vector, at, bytes);
    if (count > 3) subtractDot(to + 3 * SCALAR, s3, fourth, vector, at, bytes);
    to += 4 * SCALAR;
    columns += 4 * stride;
  }
}
