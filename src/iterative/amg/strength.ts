import type { RowPattern, Rows } from '../rows';

/** The points on which each point depends strongly. */
export interface Strength extends RowPattern {
  /** The least size of a strong connection in each row. */
  readonly threshold: Float64Array;
}

/** A connection is an entry of the opposite sign to its row's diagonal. It is strong if near the row's largest. */
export function strongConnections({ m, ptr, col, val }: Rows, diagonal: Float64Array, share: number): Strength {
  const starts = new Int32Array(m + 1);
  const strong = new Int32Array(ptr[m]);
  const threshold = new Float64Array(m);
  for (let i = 0, size = 0; i < m; i++) {
    const sign = -Math.sign(diagonal[i]);
    const end = ptr[i + 1];
    let largest = 0;
    for (let k = ptr[i]; k < end; k++) if (sign * val[k] > largest) largest = sign * val[k];
    const least = (threshold[i] = Math.max(share * largest, Number.MIN_VALUE));
    for (let k = ptr[i]; k < end; k++) if (sign * val[k] >= least) strong[size++] = col[k];
    starts[i + 1] = size;
  }
  return { m, n: m, ptr: starts, col: strong, threshold };
}
