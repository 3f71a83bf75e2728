import type { RowPattern, Rows } from '../rows';
import type { Space } from '../space';

/** The points on which each point depends strongly. */
export interface Strength extends RowPattern {
  /** The least size of a strong connection in each row. */
  readonly threshold: Float64Array;
}

/** A connection is an entry of the opposite sign to its row's diagonal. It is strong if near the row's largest. */
export function strongConnections(
  { m, ptr, col, val }: Rows,
  diagonal: Float64Array,
  share: number,
  space: Space,
): Strength {
  const [starts, strong, threshold] = [space.ints(m + 1), space.ints(ptr[m]), space.doubles(m)];
  // The kernel reads each diagonal entry before it writes the threshold in its place.
  threshold.set(diagonal);
  const at = threshold.byteOffset;
  space.kernels.listStrong(
    m,
    ptr.byteOffset,
    col.byteOffset,
    val.byteOffset,
    at,
    share,
    at,
    starts.byteOffset,
    strong.byteOffset,
  );
  return { m, n: m, ptr: starts, col: strong, threshold };
}
