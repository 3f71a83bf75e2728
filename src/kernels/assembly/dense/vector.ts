// Operations on contiguous scalars. Lengths are in bytes; one scalar may be left after the last whole vector.
import { add, broadcast, magnitude, multiply, multiplyLanes, Scalar, SCALAR, subtract } from 'arithmetic';

/** The bytes of `count` scalars. */
export function bytesOf(count: i32): usize {
  return <usize>count * SCALAR;
}

export function swapScalars(a: usize, b: usize): void {
  const first = load<Scalar>(a);
  store<Scalar>(a, load<Scalar>(b));
  store<Scalar>(b, first);
}

export function addTo(address: usize, value: Scalar): void {
  store<Scalar>(address, add(load<Scalar>(address), value));
}

// memory.fill and memory.copy leave compiled code, and are slow on shared memory.
export function zero(to: usize, bytes: usize): void {
  const end = to + bytes;
  for (; to + 16 <= end; to += 16) v128.store(to, f64x2.splat(0));
  if (to < end) store<f64>(to, 0);
}

export function copy(to: usize, from: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) v128.store(to + at, v128.load(from + at));
  if (at < bytes) store<f64>(to + at, load<f64>(from + at));
}

/** to += from */
export function accumulate(to: usize, from: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) v128.store(to + at, f64x2.add(v128.load(to + at), v128.load(from + at)));
  if (at < bytes) addTo(to + at, load<Scalar>(from + at));
}

/** Adds scalars `first` up to `end` of a column, each to its place in another. */
export function scatterAdd(to: usize, from: usize, places: usize, first: i32, end: i32): void {
  let place = places + 4 * <usize>first;
  const last = places + 4 * <usize>end;
  for (from += bytesOf(first); place < last; place += 4) {
    addTo(to + bytesOf(load<i32>(place)), load<Scalar>(from));
    from += SCALAR;
  }
}

/** to = from * factor */
export function scale(to: usize, from: usize, factor: Scalar, bytes: usize): void {
  const factors = broadcast(factor);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) v128.store(to + at, multiplyLanes(v128.load(from + at), factors));
  if (at < bytes) store<Scalar>(to + at, multiply(load<Scalar>(from + at), factor));
}

/** to = from - column * factor */
export function subtractMultiple(to: usize, from: usize, column: usize, factor: Scalar, bytes: usize): void {
  const factors = broadcast(factor);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    v128.store(to + at, f64x2.sub(v128.load(from + at), multiplyLanes(v128.load(column + at), factors)));
  }
  if (at < bytes)
    store<Scalar>(to + at, subtract(load<Scalar>(from + at), multiply(load<Scalar>(column + at), factor)));
}

/** The largest magnitude, or 0 if there is none. */
export function largest(from: usize, bytes: usize): f64 {
  const end = from + bytes;
  let low = f64x2.splat(0);
  let high = low;
  for (; from + 32 <= end; from += 32) {
    low = f64x2.pmax(low, f64x2.abs(v128.load(from)));
    high = f64x2.pmax(high, f64x2.abs(v128.load(from, 16)));
  }
  for (; from < end; from += SCALAR) low = f64x2.pmax(low, f64x2.splat(magnitude(load<Scalar>(from))));
  low = f64x2.pmax(low, high);
  return f64x2.extract_lane(f64x2.pmax(low, v128.shuffle<f64>(low, low, 1, 0)), 0);
}

/** The index from `first` up to `end`, which is beyond it, of the first scalar of the largest magnitude. */
export function indexOfLargest(vector: usize, first: i32, end: i32): i32 {
  const size = largest(vector + bytesOf(first), bytesOf(end - first));
  while (first + 1 < end && magnitude(load<Scalar>(vector + bytesOf(first))) != size) first++;
  return first;
}
