import { modulus } from '../matrix/arrays';
import { widthOf, type CompressedMatrix, type CompressedPattern } from '../matrix/types';
import { larger } from '../portable/arithmetic';
import { compiled } from '../portable/compiled';
import type { Out, ValuedPattern } from '../portable/types';
import { Witnesses } from './witnesses';

/** The norms that a scaling can balance. */
export type Norm = 'one' | 'infinity';

/** The least and the greatest of the norms that are not zero, and of the scales. */
interface Extremes {
  leastNorm: number;
  greatestNorm: number;
  leastScale: number;
  greatestScale: number;
}

function widen(extremes: Extremes, scales: Float64Array, norms: Float64Array): void {
  let { leastNorm, greatestNorm, leastScale, greatestScale } = extremes;
  for (let i = 0, count = norms.length; i < count; i++) {
    const norm = norms[i];
    const scale = scales[i];
    if (norm < leastNorm && norm > 0) leastNorm = norm;
    if (norm > greatestNorm) greatestNorm = norm;
    if (scale < leastScale) leastScale = scale;
    if (scale > greatestScale) greatestScale = scale;
  }
  extremes.leastNorm = leastNorm;
  extremes.greatestNorm = greatestNorm;
  extremes.leastScale = leastScale;
  extremes.greatestScale = greatestScale;
}

function extremesOf(
  rowScale: Float64Array,
  columnScale: Float64Array,
  rowNorm: Float64Array,
  columnNorm: Float64Array,
): Extremes {
  const extremes: Extremes = { leastNorm: Infinity, greatestNorm: 0, leastScale: Infinity, greatestScale: 0 };
  widen(extremes, rowScale, rowNorm);
  if (columnNorm !== rowNorm) widen(extremes, columnScale, columnNorm);
  return extremes;
}

/** Scales a real matrix, and takes the infinity norms. */
function scaleReal(
  { n, ptr, row, val }: ValuedPattern,
  rowScale: Readonly<Float64Array>,
  columnScale: Readonly<Float64Array>,
  rowNorm: Out<Float64Array>,
  columnNorm: Out<Float64Array>,
  scaled: Out<Float64Array>,
): Extremes {
  rowNorm.fill(0);
  columnNorm.fill(0);
  for (let j = 0, k = 0; j < n; j++) {
    const factor = columnScale[j];
    let largest = columnNorm[j];
    for (const end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      const value = val[k] * (rowScale[i] * factor);
      scaled[k] = value;
      rowNorm[i] = larger(rowNorm[i], Math.abs(value));
      largest = larger(largest, Math.abs(value));
    }
    columnNorm[j] = largest;
  }
  return extremesOf(rowScale, columnScale, rowNorm, columnNorm);
}

const passes = /* @__PURE__ */ compiled({ scaleReal });

/** A matrix with scaled rows and columns, and their norms. With one stored triangle, rows and columns share arrays. */
export class ScaledMatrix {
  readonly rowScale: Float64Array;
  readonly columnScale: Float64Array;
  readonly rowNorm: Float64Array;
  readonly columnNorm: Float64Array;
  readonly val: Float64Array;
  /** For a real general matrix. */
  readonly witnesses?: Witnesses;
  /** The extremes after the latest `apply`, with norms of zero left out; NaN before the first. */
  leastNorm = NaN;
  greatestNorm = NaN;
  leastScale = NaN;
  greatestScale = NaN;

  /** Unless it `keepsValues`, it only measures a real symmetric matrix, for a back-end that scales as it reads. */
  constructor(
    { m, n, symmetry, field, row }: CompressedPattern,
    readonly keepsValues = true,
  ) {
    this.rowScale = new Float64Array(m);
    this.rowNorm = new Float64Array(m);
    this.columnScale = symmetry === 'general' ? new Float64Array(n) : this.rowScale;
    this.columnNorm = symmetry === 'general' ? new Float64Array(n) : this.rowNorm;
    this.val = new Float64Array(keepsValues ? row.length * widthOf(field) : 0);
    if (symmetry === 'general' && field === 'real') this.witnesses = new Witnesses(this);
  }

  /** Bars the next scaling from building on the last. */
  forget(): void {
    this.leastNorm = NaN;
  }

  /** Sets every scale to 1. */
  reset(): this {
    this.rowScale.fill(1);
    this.columnScale.fill(1);
    return this;
  }

  /** Computes the values and the norms from the current scales, in one pass. */
  apply(matrix: CompressedMatrix, norm: Norm): void {
    const { rowScale, columnScale, rowNorm, columnNorm, val, keepsValues } = this;
    if (keepsValues && matrix.field === 'real' && norm === 'infinity')
      return void Object.assign(this, passes.scaleReal(matrix, rowScale, columnScale, rowNorm, columnNorm, val));
    rowNorm.fill(0);
    columnNorm.fill(0);
    if (keepsValues) this.applyAny(matrix, norm);
    else this.measure(matrix, norm);
    Object.assign(this, extremesOf(rowScale, columnScale, rowNorm, columnNorm));
  }

  /** Pieces' entries in one place count apart, which is near enough for a scaling. */
  private measure({ n, ptr, row, val, unassembled }: CompressedMatrix, norm: Norm): void {
    const { rowScale, rowNorm } = this;
    const count = (i: number, j: number, value: number): void => {
      const size = Math.abs(value * (rowScale[i] * rowScale[j]));
      rowNorm[i] = norm === 'one' ? rowNorm[i] + size : Math.max(rowNorm[i], size);
      if (i !== j) rowNorm[j] = norm === 'one' ? rowNorm[j] + size : Math.max(rowNorm[j], size);
    };
    if (unassembled) return unassembled.forEachEntry(count);
    for (let j = 0; j < n; j++) for (let k = ptr[j]; k < ptr[j + 1]; k++) count(row[k], j, val[k]);
  }

  private applyAny({ n, ptr, row, val, field, symmetry }: CompressedMatrix, norm: Norm): void {
    const { rowScale, columnScale, rowNorm, columnNorm, val: scaled } = this;
    const width = widthOf(field);
    for (let j = 0; j < n; j++) {
      for (let k = ptr[j]; k < ptr[j + 1]; k++) {
        const i = row[k];
        for (let at = k * width; at < (k + 1) * width; at++) scaled[at] = val[at] * (rowScale[i] * columnScale[j]);
        const size = modulus(scaled[k * width], width === 2 ? scaled[2 * k + 1] : 0);
        rowNorm[i] = norm === 'one' ? rowNorm[i] + size : Math.max(rowNorm[i], size);
        if (i === j && symmetry !== 'general') continue;
        columnNorm[j] = norm === 'one' ? columnNorm[j] + size : Math.max(columnNorm[j], size);
      }
    }
  }
}

/** Chooses the scales of `scaled` and applies them, in at most `sweeps` passes if it iterates. */
export type Scaling = (matrix: CompressedMatrix, scaled: ScaledMatrix, sweeps: number) => void;

/** Leaves the values as they are. */
export const noScaling: Scaling = (matrix, scaled) => {
  scaled.reset();
  scaled.apply(matrix, 'infinity');
};
