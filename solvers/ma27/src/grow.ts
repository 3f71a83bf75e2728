/** The array itself if it has this length, or else a copy with room to spare. */
export function withRoom<Array extends Float64Array | Int32Array>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  const Type = array.constructor as new (length: number) => Array;
  const larger = new Type(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}
