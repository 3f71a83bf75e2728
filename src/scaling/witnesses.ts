import { columnsOf } from '../matrix/columns';
import type { CompressedMatrix } from '../matrix/types';
import type { ScaledMatrix } from './scaled-matrix';

/**
 * The largest entry of each row and column of a scaled, real, general matrix. For new values they bound every norm from
 * below, which spares computing the norms to learn that the scales still serve.
 */
export class Witnesses {
  private readonly places: Int32Array;
  /** The product of each entry's two scales. */
  private readonly factors: Float64Array;
  /** How many there are; 0 while some row or column has none. */
  private count = 0;

  constructor(private readonly scaled: ScaledMatrix) {
    this.places = new Int32Array(scaled.rowNorm.length + scaled.columnNorm.length);
    this.factors = new Float64Array(scaled.val.length);
  }

  /** Finds them, just after the infinity norms have been computed. It spoils those. */
  record(matrix: CompressedMatrix): void {
    const { places, factors } = this;
    const { val, rowNorm, columnNorm, rowScale, columnScale } = this.scaled;
    const [{ row }, col] = [matrix, columnsOf(matrix)];
    let [count, found] = [0, 0];
    for (let k = 0; k < val.length; k++) {
      factors[k] = rowScale[row[k]] * columnScale[col[k]];
      const size = Math.abs(val[k]);
      const ofRow = size === rowNorm[row[k]];
      const ofColumn = size === columnNorm[col[k]];
      if (size === 0 || !(ofRow || ofColumn)) continue;
      if (ofRow) rowNorm[row[k]] = -1;
      if (ofColumn) columnNorm[col[k]] = -1;
      found += +ofRow + +ofColumn;
      places[count++] = k;
    }
    this.count = found === places.length ? count : 0;
  }

  /** Scales new values as the last ones were, and gives bounds on their norms; or nothing if there are no witnesses. */
  rescale(matrix: CompressedMatrix): { leastNorm: number; greatestNorm: number } | undefined {
    if (this.count === 0) return undefined;
    const greatestNorm = scaleEntries(matrix.val, this.factors, this.scaled.val);
    return { leastNorm: leastSize(this.scaled.val, this.places, this.count), greatestNorm };
  }
}

function scaleEntries(val: Float64Array, factors: Float64Array, into: Float64Array): number {
  let greatest = 0;
  for (let k = 0; k < val.length; k++) {
    const size = Math.abs((into[k] = val[k] * factors[k]));
    if (size > greatest) greatest = size;
  }
  return greatest;
}

function leastSize(val: Float64Array, places: Int32Array, count: number): number {
  let least = Infinity;
  for (let at = 0; at < count; at++) {
    const size = Math.abs(val[places[at]]);
    if (size < least) least = size;
  }
  return least;
}
