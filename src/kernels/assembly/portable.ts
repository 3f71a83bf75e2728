// What portable code stands on in WebAssembly, in place of JavaScript's arrays and of types.ts and arithmetic.ts in src/portable.

/** Whether a false `assert` traps. Any other build would still compute its condition. */
const CHECKED = !ASC_NO_ASSERT;

/** The block that arrays are cut from, and the start of its unused part. */
let start: usize = 0;
let end: usize = 0;
let top: usize = 0;

declare function tell(event: i32, value: f64): void;
/** Gives a further block of the heap, or throws. */
declare function borrow(bytes: f64): usize;

/** In a checked build, memory without contents holds a NaN or a far, negative integer. */
function poison(from: usize, to: usize): void {
  if (CHECKED) for (let at = from; at < to; at += 4) store<u32>(at, 0xfff8beef);
}

/** Starts on a new block. */
export function begin(bytes: f64): void {
  start = top = borrow(bytes);
  end = start + <usize>bytes;
}

/** An array with any contents. Its length stands before it. */
export function reserve(length: i32, elementBytes: i32): usize {
  if (CHECKED) assert(length >= 0);
  const bytes = (<u64>(<u32>length) * elementBytes + 31) & ~15;
  if (bytes > end - top) begin(<f64>max(bytes, 2 * <u64>(end - start)));
  const address = top + 16;
  top += <usize>bytes;
  poison(address, top);
  store<i32>(address - 4, length);
  return address;
}

function zeros(length: i32, elementBytes: i32): usize {
  const address = reserve(length, elementBytes);
  memory.fill(address, 0, top - address);
  return address;
}

/** What `new` calls. */
export function allocateObject(bytes: usize): usize {
  return zeros(<i32>bytes, 1);
}

export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function addSizes(sums: Numbers<f64>, at: i32, a: f64, b: f64): void {
  if (CHECKED) assert(at >= 0 && at + 1 < sums.length);
  const address = changetype<usize>(sums) + ((<usize>at) << 3);
  v128.store(address, f64x2.add(v128.load(address), f64x2.abs(f64x2(a, b))));
}

export function exponentOf(value: f64): i32 {
  return <i32>(reinterpret<u64>(value) >> 52) - 1023;
}

export function twoToThe(exponent: i32): f64 {
  if (CHECKED) assert(exponent >= -1022 && exponent <= 1023);
  return reinterpret<f64>((<u64>(exponent + 1023)) << 52);
}

export function scratchRoom(length: i32): Numbers<i32> {
  return changetype<Numbers<i32>>(reserve(length, 4));
}

export function scratchRealRoom(length: i32): Numbers<f64> {
  return changetype<Numbers<f64>>(reserve(length, 8));
}

export function scratchIntegers(length: i32): Numbers<i32> {
  return new Numbers<i32>(length);
}

export function scratchReals(length: i32): Numbers<f64> {
  return new Numbers<f64>(length);
}

export function scratchMark(): i32 {
  return <i32>top;
}

export function releaseScratch(mark: i32): void {
  const last = top;
  top = <usize>mark >= start && <usize>mark <= end ? mark : start;
  poison(top, last);
}

/** A typed array, whose indices only a checked build tests. Its `Value` is wider than a T whose sums would wrap. */
@final
@unmanaged
export class Numbers<T, Value = T> {
  [key: number]: Value;

  constructor(length: i32) {
    return changetype<Numbers<T, Value>>(zeros(length, sizeof<T>()));
  }

  @inline get length(): i32 {
    if (CHECKED) assert(changetype<usize>(this) != 0);
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline @operator('[]') private read(index: i32): Value {
    if (CHECKED) assert(index >= 0 && index < this.length);
    return <Value>load<T>(this.addressOf(index));
  }

  @inline @operator('[]=') private write(index: i32, value: Value): void {
    if (CHECKED) assert(index >= 0 && index < this.length);
    store<T>(this.addressOf(index), value);
  }

  fill(value: Value, start: i32 = 0, end: i32 = this.length): Numbers<T, Value> {
    if (CHECKED) assert(0 <= start && start <= end && end <= this.length);
    if (value == 0) memory.fill(this.addressOf(start), 0, (end - start) * sizeof<T>());
    else for (let index = start; index < end; index++) this[index] = value;
    return this;
  }

  set(source: Numbers<T, Value>, offset: i32 = 0): void {
    if (CHECKED) assert(offset >= 0 && offset + source.length <= this.length);
    memory.copy(this.addressOf(offset), changetype<usize>(source), source.length * sizeof<T>());
  }

  slice(start: i32 = 0, end: i32 = this.length): Numbers<T, Value> {
    if (CHECKED) assert(0 <= start && start <= end && end <= this.length);
    const copy = reserve(end - start, sizeof<T>());
    memory.copy(copy, this.addressOf(start), (end - start) * sizeof<T>());
    return changetype<Numbers<T, Value>>(copy);
  }

  @inline private addressOf(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }
}

@unmanaged
export class Listener {
  @inline tell(event: i32, value: f64): void {
    tell(event, value);
  }
}
