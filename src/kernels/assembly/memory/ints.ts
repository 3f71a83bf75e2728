/** Element `index` of an array of 32-bit integers. */
export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function swapInts(array: usize, a: i32, b: i32): void {
  const first = intAt(array, a);
  setInt(array, a, intAt(array, b));
  setInt(array, b, first);
}

export const NONE: i32 = -1;
