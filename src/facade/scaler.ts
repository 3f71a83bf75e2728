import type { Capabilities } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import type { Inform } from '../contract/inform';
import { widthOf, type CompressedMatrix, type CompressedPattern } from '../matrix/types';
import { DenseRowWatch } from '../scaling/dense-rows';
import { SCALING } from '../scaling/kind';
import { ScaledMatrix } from '../scaling/scaled-matrix';
import type { Context } from './context';

/** Writes `from`, each row times its scale, to `to`, for every column; `conjugate` also negates imaginary parts. */
function scaleRows(scale: Float64Array, from: Float64Array, to: Float64Array, width: number, conjugate: boolean): void {
  const sign = conjugate ? -1 : 1;
  for (let at = 0; at < from.length;) {
    if (width === 1) for (let i = 0; i < scale.length; i++, at++) to[at] = scale[i] * from[at];
    else {
      for (let i = 0; i < scale.length; i++, at += 2) {
        to[at] = scale[i] * from[at];
        to[at + 1] = sign * scale[i] * from[at + 1];
      }
    }
  }
}

/** The scaling between the caller's system and the one that a back-end factorizes. */
export class Scaler {
  private readonly scaled: ScaledMatrix;
  private readonly width: number;
  private readonly denseRows = new DenseRowWatch();
  private name = '';

  constructor(pattern: CompressedPattern, { outOfCore }: Capabilities) {
    this.scaled = new ScaledMatrix(pattern, !outOfCore);
    this.width = widthOf(pattern.field);
  }

  /** Chooses the scales, and gives the scaled matrix. */
  scale(matrix: CompressedMatrix, context: Context): CompressedMatrix {
    const { scaling, scaleMaxit } = context.control;
    const lacksEntries = scaling === 'matching' && matrix.unassembled;
    if (lacksEntries) context.warn('A matching needs the assembled matrix, so the scaling is infinity-norm.');
    const scaleBy = (name: string): CompressedMatrix => {
      if (name !== this.name) this.scaled.forget();
      this.name = name;
      context.service(SCALING, name)(matrix, this.scaled, scaleMaxit);
      return this.scaled.keepsValues ? { ...matrix, val: this.scaled.val } : { ...matrix, scale: this.scaled.rowScale };
    };
    const scaled = scaleBy(scaling === 'auto' || lacksEntries ? 'infinity-norm' : scaling);
    const { pivotControl, relativePivotTolerance } = context.control;
    if (scaling === 'auto' && pivotControl === 'threshold' && this.scaled.keepsValues) {
      if (this.denseRows.needsMatching(scaled, relativePivotTolerance)) scaleBy('matching');
      this.denseRows.damp(matrix, this.scaled);
    }
    return scaled;
  }

  /** The scales of the rows and of the columns, which are one array for a symmetric matrix. */
  get scales(): [rows: Float64Array, columns: Float64Array] {
    return [this.scaled.rowScale, this.scaled.columnScale];
  }

  /** Whether we chose to equilibrate units so far apart that a pivot may still look like rounding. A matching lifts it. */
  mayHidePivots({ scaling }: CommonControl): boolean {
    const { leastScale, greatestScale } = this.scaled;
    return scaling === 'auto' && this.name !== 'matching' && leastScale < Number.EPSILON * greatestScale;
  }

  /** A bound on the scaled matrix's entries. */
  get largestEntry(): number {
    return this.scaled.greatestNorm;
  }

  /** The size against which the scaled matrix's pivots are judged; 0 for a zero matrix. */
  level(): number {
    // Equilibrated rows are all near 1. Otherwise the smallest row sets the level, so that none is lost for its units.
    return this.scaled.greatestNorm > 0 ? this.scaled.leastNorm : 0;
  }

  /** The size up to which a column of the scaled matrix counts as zero. */
  zeroPivot({ zeroPivotTolerance, absolutePivotTolerance }: CommonControl, level: number): number {
    const { rowNorm, columnNorm } = this.scaled;
    // Rounding leaves about this much of a pivot that is zero in exact arithmetic.
    const tolerance =
      zeroPivotTolerance === 'auto'
        ? Number.EPSILON * (16 + Math.max(rowNorm.length, columnNorm.length))
        : zeroPivotTolerance;
    return Math.max(absolutePivotTolerance, tolerance * level);
  }

  /** Scales right-hand sides into `to`. */
  scaleRightHandSides(b: Float64Array, to: Float64Array, transpose: boolean, conjugate: boolean): void {
    scaleRows(transpose ? this.scaled.columnScale : this.scaled.rowScale, b, to, this.width, conjugate);
  }

  /** Turns solutions of the scaled system into the caller's. */
  unscaleSolutions(x: Float64Array, transpose: boolean, conjugate: boolean): void {
    scaleRows(transpose ? this.scaled.rowScale : this.scaled.columnScale, x, x, this.width, conjugate);
  }

  /** The solution of the scaled system that `x` stands for. */
  scaledGuess(x: Float64Array, transpose: boolean, conjugate: boolean): Float64Array {
    const inverse = (transpose ? this.scaled.rowScale : this.scaled.columnScale).map((scale) => 1 / scale);
    const guess = new Float64Array(x.length);
    scaleRows(inverse, x, guess, this.width, conjugate);
    return guess;
  }

  /** The logarithm of the factor by which scaling multiplied the determinant. */
  logDeterminant(): number {
    const sumOfLogs = (scale: Float64Array): number => scale.reduce((sum, factor) => sum + Math.log2(factor), 0);
    return Math.LN2 * (sumOfLogs(this.scaled.rowScale) + sumOfLogs(this.scaled.columnScale));
  }

  report(): Pick<Inform, 'scaling' | 'minimumScalingFactor' | 'maximumScalingFactor'> {
    const { leastScale, greatestScale } = this.scaled;
    return {
      scaling: this.name,
      minimumScalingFactor: greatestScale ? leastScale : 1,
      maximumScalingFactor: greatestScale || 1,
    };
  }
}
