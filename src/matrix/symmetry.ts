import { countsToStarts, modulus } from './arrays';
import { columnsOf } from './columns';
import { compress } from './compress';
import { MIRROR } from './shape';
import { widthOf, type CompressedMatrix, type CompressedPattern } from './types';

/** Values that differ by less than this, relatively, are equal to rounding: sums in two orders differ by a few ulps. */
export const ROUNDING = 64 * Number.EPSILON;

const ABSENT = -1;

/** The lower triangle of a square general pattern plus its transpose. */
export interface Fold {
  readonly pattern: CompressedPattern;
  /** For each folded entry, the general entry in its place and the one in the mirror place; either may be absent. */
  readonly below: Int32Array;
  readonly above: Int32Array;
}

/** Pairs each entry of a square general pattern with its mirror image. */
export function fold(general: CompressedPattern): Fold {
  const { n, row, field } = general;
  const col = columnsOf(general);
  // As in a sum of elements, a pair may come in both triangles.
  const shape = { type: 'elemental', m: n, n, symmetry: 'symmetric', field, indexBase: 0 } as const;
  const { pattern, slot } = compress({ shape, row, col });
  const below = new Int32Array(pattern.row.length).fill(ABSENT);
  const above = below.slice();
  for (let k = 0; k < row.length; k++) {
    const at = slot ? slot[k] ^ (slot[k] >> 31) : k;
    if (row[k] >= col[k]) below[at] = k;
    if (row[k] <= col[k]) above[at] = k;
  }
  return { pattern, below, above };
}

/**
 * The first entry [row, column] that differs from its mirror image by more than rounding, if any. An entry that
 * cancelled to noise is judged against its two diagonal entries.
 */
export function findAsymmetry(
  { pattern, below, above }: Fold,
  val: Float64Array,
  symmetry: 'symmetric' | 'hermitian',
): [number, number] | undefined {
  const { n, ptr, row } = pattern;
  const width = widthOf(pattern.field);
  const re = (k: number): number => (k === ABSENT ? 0 : val[k * width]);
  const im = (k: number): number => (k === ABSENT || width === 1 ? 0 : val[k * 2 + 1]);
  const size = (k: number): number => modulus(re(k), im(k));
  const rootOfDiagonal = (j: number): number =>
    ptr[j] < ptr[j + 1] && row[ptr[j]] === j ? Math.sqrt(size(below[ptr[j]])) : 0;
  const sign = MIRROR[symmetry][1];
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const gap = modulus(re(below[k]) - re(above[k]), im(below[k]) - sign * im(above[k]));
      if (gap > 0 && gap > ROUNDING * Math.max(size(below[k]), rootOfDiagonal(j) * rootOfDiagonal(row[k])))
        return [row[k], j];
    }
  }
  return undefined;
}

/** Writes the mean of each entry and its mirror image to the folded matrix. */
export function foldValues({ below, above }: Fold, val: Float64Array, folded: CompressedMatrix): void {
  const width = widthOf(folded.field);
  for (let part = 0; part < width; part++) {
    const sign = MIRROR[folded.symmetry][part];
    for (let k = 0; k < below.length; k++) {
      const own = below[k] === ABSENT ? 0 : val[below[k] * width + part];
      const mirrored = above[k] === ABSENT ? 0 : sign * val[above[k] * width + part];
      folded.val[k * width + part] = own + (mirrored - own) / 2;
    }
  }
}

/** Both triangles of a pattern that stores one. */
export interface Unfold {
  readonly pattern: CompressedPattern;
  /** The stored entry k that gives each entry, or ~k for its mirror image. */
  readonly source: Int32Array;
}

/** Adds the mirror image of each entry of a lower triangle. */
export function unfold(lower: CompressedPattern): Unfold {
  const { n } = lower;
  const ptr = new Int32Array(n + 1);
  for (let j = 0; j < n; j++) {
    ptr[j + 1] += lower.ptr[j + 1] - lower.ptr[j];
    for (let k = lower.ptr[j]; k < lower.ptr[j + 1]; k++) if (lower.row[k] !== j) ptr[lower.row[k] + 1]++;
  }
  const next = countsToStarts(ptr).slice();
  const row = new Int32Array(ptr[n]);
  const source = new Int32Array(ptr[n]);
  for (let j = 0; j < n; j++) {
    for (let k = lower.ptr[j]; k < lower.ptr[j + 1]; k++) {
      const i = lower.row[k];
      source[next[j]] = k;
      row[next[j]++] = i;
      if (i === j) continue;
      source[next[i]] = ~k;
      row[next[i]++] = j;
    }
  }
  return { pattern: { m: n, n, symmetry: 'general', field: lower.field, ptr, row }, source };
}

/** A matrix with every entry stored: itself, if it is `general`. */
export function unfolded(matrix: CompressedMatrix): CompressedMatrix {
  if (matrix.symmetry === 'general') return matrix;
  const unfolding = unfold(matrix);
  const val = new Float64Array(unfolding.source.length * widthOf(matrix.field));
  unfoldValues(unfolding, matrix, val);
  return { ...unfolding.pattern, val };
}

/** Writes both triangles' values. */
export function unfoldValues({ source }: Unfold, lower: CompressedMatrix, val: Float64Array): void {
  const width = widthOf(lower.field);
  for (let part = 0; part < width; part++) {
    const sign = MIRROR[lower.symmetry][part];
    for (let k = 0; k < source.length; k++) {
      const from = source[k];
      val[k * width + part] = from >= 0 ? lower.val[from * width + part] : sign * lower.val[~from * width + part];
    }
  }
}

/** The columns of a lower triangle without a diagonal entry; `undefined` for a general pattern. */
export function countMissingDiagonals({ n, ptr, row, symmetry }: CompressedPattern): number | undefined {
  if (symmetry === 'general') return undefined;
  let missing = 0;
  for (let j = 0; j < n; j++) if (ptr[j] === ptr[j + 1] || row[ptr[j]] !== j) missing++;
  return missing;
}
