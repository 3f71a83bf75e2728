/** The entries of L in a front's pivot columns, with the diagonal. */
export function frontEntries(pivots: number, rows: number): number {
  return pivots * (rows + (pivots + 1) / 2);
}

/** The operations of LDL^T on a front: c divisions and c (c + 1) more for a pivot with c entries below it. */
export function frontFlops(pivots: number, rows: number): number {
  return pivots * (rows * (rows + pivots + 1)) + (pivots * (pivots - 1) * (2 * pivots + 5)) / 6;
}

/** The entries in the lower triangle of a square of this order. */
export function triangle(order: number): number {
  return (order * (order + 1)) / 2;
}
