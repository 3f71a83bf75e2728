/** Takes the vector that starts at `origin` into `work`, in this order. */
export function gather(from: Float64Array, origin: number, order: Int32Array, work: Float64Array): void {
  for (let k = 0; k < order.length; k++) work[k] = from[origin + order[k]];
}

/** Undoes `gather` for the first `count` positions, and writes zeros for the rest. */
export function scatter(work: Float64Array, count: number, order: Int32Array, to: Float64Array, origin: number): void {
  for (let k = 0; k < count; k++) to[origin + order[k]] = work[k];
  for (let k = count; k < order.length; k++) to[origin + order[k]] = 0;
}
