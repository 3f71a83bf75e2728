import { exponentOf } from '../portable/arithmetic';
import { powerOfTwo } from '../scaling/power-of-two';
import type { Model } from './model';
import type { Sparse } from './sparse';
import type { Point } from './types';
import { timesEach } from './vectors';

/** A model in other units, each a power of two so that nothing is rounded. */
export interface Scaled {
  readonly model: Model;
  /** The original `x` is this times the scaled one. */
  readonly columnScale: Float64Array;
  /** The scaled constraints are these multiples of the original ones. */
  readonly rowScale: Float64Array;
  /** The scaled objective is this multiple of the original one. */
  readonly objectiveScale: number;
}

const GEOMETRIC_SWEEPS = 4;
const RUIZ_SWEEPS = 6;
/** An entry this far below the largest of its row or column does not draw the geometric mean further down. */
const WIDEST_RANGE = 1e-8;

const rounded = (scale: number): number => powerOfTwo(exponentOf(Math.SQRT2 * scale));

function scaledMatrix({ m, n, ptr, row, val }: Sparse, left: Float64Array, right: Float64Array, factor = 1): Sparse {
  const scaled = new Float64Array(val.length);
  for (let j = 0; j < n; j++)
    for (let k = ptr[j]; k < ptr[j + 1]; k++) scaled[k] = val[k] * left[row[k]] * right[j] * factor;
  return { m, n, ptr, row, val: scaled };
}

/** Widens each row's and column's range of sizes by the entries of a scaled matrix. Ranges are [least, most] pairs. */
function widen(A: Sparse, left: Float64Array, right: Float64Array, rows: Float64Array, columns: Float64Array): void {
  const { n, ptr, row, val } = A;
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const i = row[k];
      const size = Math.abs(val[k]) * left[i] * right[j];
      if (size === 0) continue;
      if (size < rows[2 * i]) rows[2 * i] = size;
      if (size > rows[2 * i + 1]) rows[2 * i + 1] = size;
      if (size < columns[2 * j]) columns[2 * j] = size;
      if (size > columns[2 * j + 1]) columns[2 * j + 1] = size;
    }
  }
}

function rescale(scale: Float64Array, ranges: Float64Array, isGeometric: boolean): void {
  for (let k = 0; k < scale.length; k++) {
    const most = ranges[2 * k + 1];
    const size = isGeometric ? Math.sqrt(most) * Math.sqrt(Math.max(ranges[2 * k], WIDEST_RANGE * most)) : most;
    if (most > 0) scale[k] /= Math.sqrt(size);
  }
}

/** The geometric mean of the sizes of the finite numbers that are not zero, or 0 if there are none. */
function typicalSize(...arrays: Float64Array[]): number {
  let [sum, count] = [0, 0];
  for (const array of arrays) {
    for (let k = 0; k < array.length; k++) {
      if (array[k] === 0 || !Number.isFinite(array[k])) continue;
      sum += exponentOf(Math.abs(array[k]));
      count++;
    }
  }
  return count && 2 ** (sum / count);
}

function scaledBy(model: Model, columnScale: Float64Array, rowScale: Float64Array, objectiveScale: number): Scaled {
  const { n, m, H, g, f, A } = model;
  const [xl, xu] = [model.xl, model.xu].map((bounds) => bounds.map((bound, j) => bound / columnScale[j]));
  const [cl, cu] = [model.cl, model.cu].map((bounds) => bounds.map((bound, i) => bound * rowScale[i]));
  const scaled = {
    n,
    m,
    H: scaledMatrix(H, columnScale, columnScale, objectiveScale),
    g: g.map((entry, j) => entry * columnScale[j] * objectiveScale),
    f: f * objectiveScale,
    A: scaledMatrix(A, rowScale, columnScale),
    cl,
    cu,
    xl,
    xu,
  };
  return { model: scaled, columnScale, rowScale, objectiveScale };
}

/** Brings the entries of `A`, the bounds and the gradient near 1: geometric means first, then Ruiz's sweeps (2001). */
export function equilibrate(model: Model, isWanted: boolean): Scaled {
  const { n, m, H, A } = model;
  const [columns, rows] = [new Float64Array(n).fill(1), new Float64Array(m).fill(1)];
  if (!isWanted) return { model, columnScale: columns, rowScale: rows, objectiveScale: 1 };
  const [columnRanges, rowRanges] = [new Float64Array(2 * n), new Float64Array(2 * m)];
  for (let sweep = 0; sweep < GEOMETRIC_SWEEPS + RUIZ_SWEEPS; sweep++) {
    for (const ranges of [columnRanges, rowRanges])
      for (let k = 0; k < ranges.length; k++) ranges[k] = k & 1 ? 0 : Infinity;
    widen(A, rows, columns, rowRanges, columnRanges);
    // The units of H are the objective's, so it speaks only for the variables that A leaves out.
    for (let j = 0; j < n; j++) {
      if (columnRanges[2 * j + 1] > 0) continue;
      for (let k = H.ptr[j]; k < H.ptr[j + 1]; k++)
        columnRanges[2 * j + 1] = Math.max(
          columnRanges[2 * j + 1],
          Math.abs(H.val[k]) * columns[j] * columns[H.row[k]],
        );
      columnRanges[2 * j] = columnRanges[2 * j + 1];
    }
    rescale(rows, rowRanges, sweep < GEOMETRIC_SWEEPS);
    rescale(columns, columnRanges, sweep < GEOMETRIC_SWEEPS);
  }
  const balanced = scaledBy(model, columns.map(rounded), rows.map(rounded), 1);
  const { xl, xu, cl, cu, g } = balanced.model;
  const unit = rounded(typicalSize(cl, cu, xl, xu) || 1);
  const gradient = Math.max(typicalSize(g), unit * typicalSize(balanced.model.H.val)) || 1;
  return scaledBy(
    model,
    balanced.columnScale.map((scale) => scale * unit),
    balanced.rowScale.map((scale) => scale / unit),
    rounded(1 / (gradient * unit)),
  );
}

/** A point of the scaled model, in the original units. */
export function unscaled({ columnScale, rowScale, objectiveScale }: Scaled, { x, y, z }: Point): Point {
  return {
    x: timesEach(columnScale, x),
    y: y.map((value, i) => (value * rowScale[i]) / objectiveScale),
    z: z.map((value, j) => value / columnScale[j] / objectiveScale),
  };
}
