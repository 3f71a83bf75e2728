import type { Pattern } from '../portable/types';

/** Columns matched to rows. The duals bound each level, `rowDual[i] + columnDual[j] >= level`, with equality where matched. */
export interface Matching {
  /** Every entry, also where the matrix stores one triangle; and the level of each. */
  readonly pattern: Pattern;
  readonly levels: Uint16Array;
  readonly rowOfColumn: Int32Array;
  readonly columnOfRow: Int32Array;
  readonly rowDual: Float64Array;
  readonly columnDual: Float64Array;
}
