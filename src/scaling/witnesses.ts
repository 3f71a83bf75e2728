import type { CompressedMatrix } from '../matrix/types';
import { exponentOf, twoToThe } from '../portable/arithmetic';
import { compiled } from '../portable/compiled';
import type { int, Out, ValuedPattern } from '../portable/types';
import type { ScaledMatrix } from './scaled-matrix';

/** The scales of a matrix's rows and columns, and the norms that they give. */
interface Balance {
  readonly rowScale: Float64Array;
  readonly columnScale: Float64Array;
  readonly rowNorm: Float64Array;
  readonly columnNorm: Float64Array;
}

/** No row or column has a norm outside these. */
export interface NormBounds {
  readonly leastNorm: number;
  readonly greatestNorm: number;
}

/** Lists the witnesses and counts them, or gives 0 if a row or column has none. */
function findWitnesses(
  { m, n, ptr, row, val }: ValuedPattern,
  { rowScale, columnScale, rowNorm, columnNorm }: Balance,
  places: Out<Int32Array>,
  exponents: Out<Int32Array>,
): int {
  const sought = rowNorm.slice();
  let count = 0;
  let lacking = m + n;
  for (let j = 0, k = 0; j < n; j++) {
    let norm = columnNorm[j];
    for (const end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      const factor = rowScale[i] * columnScale[j];
      const size = Math.abs(val[k] * factor);
      exponents[k] = exponentOf(factor);
      if (size === 0 || (size !== sought[i] && size !== norm)) continue;
      places[count++] = k;
      if (size === sought[i]) {
        sought[i] = -1;
        lacking--;
      }
      if (size === norm) {
        norm = -1;
        lacking--;
      }
    }
  }
  return lacking === 0 ? count : 0;
}

function scaleByExponents(
  val: Readonly<Float64Array>,
  exponents: Readonly<Int32Array>,
  places: Readonly<Int32Array>,
  count: int,
  scaled: Out<Float64Array>,
): NormBounds {
  let greatestNorm: number = 0;
  for (let k = 0, end = val.length; k < end; k++) {
    const value = val[k] * twoToThe(exponents[k]);
    scaled[k] = value;
    if (Math.abs(value) > greatestNorm) greatestNorm = Math.abs(value);
  }
  let leastNorm = Infinity;
  for (let at = 0; at < count; at++) {
    const size = Math.abs(scaled[places[at]]);
    if (size < leastNorm) leastNorm = size;
  }
  return { leastNorm, greatestNorm };
}

const passes = /* @__PURE__ */ compiled({ findWitnesses, scaleByExponents });

/**
 * The largest entry of each row and column of a scaled, real, general matrix. For new values they bound every norm from
 * below, which spares computing the norms to learn that the scales still serve.
 */
export class Witnesses {
  private readonly places: Int32Array;
  /** The product of each entry's two scales, as a power of two. */
  private readonly exponents: Int32Array;
  /** How many there are; 0 while some row or column has none. */
  private count = 0;

  constructor(private readonly scaled: ScaledMatrix) {
    this.places = new Int32Array(scaled.rowNorm.length + scaled.columnNorm.length);
    this.exponents = new Int32Array(scaled.val.length);
  }

  /** Finds them, just after the infinity norms have been computed. */
  record(matrix: CompressedMatrix): void {
    this.count = passes.findWitnesses(matrix, this.scaled, this.places, this.exponents);
  }

  /** Scales new values as the last ones were, and gives bounds on their norms; or nothing if there are no witnesses. */
  rescale(matrix: CompressedMatrix): NormBounds | undefined {
    if (this.count === 0) return undefined;
    return passes.scaleByExponents(matrix.val, this.exponents, this.places, this.count, this.scaled.val);
  }
}
