// What the values say of the diagonal as a source of pivots, at less cost than a matching.
import { findEntry, sampledColumns } from '../matrix/probe';
import type { CompressedPattern } from '../matrix/types';

/** A diagonal entry below this part of its row's largest fails the usual pivot test. */
const WEAK = 0.01;
/** A neighbour's elimination fills in a weak diagonal only if their entry is at least this part of the largest. */
const SIGNIFICANT = 0.1;
/** A diagonal entry of this part of its column's largest leaves a matching little to gain. */
const STRONG = 0.25;
/** So few pivots, as a share of all, can be delayed at less cost than pairs would bring. */
const FEW = 0.02;
/** A pivot that waits for a longer chain of others to fill it in is delayed far. */
const LONGEST_CHAIN = 3;

/** The size of entry k, or 0 for one that `findEntry` did not find. */
function sizeOf({ field }: CompressedPattern, val: Float64Array, k: number): number {
  if (k < 0) return 0;
  return field === 'real' ? Math.abs(val[k]) : Math.abs(val[2 * k]) + Math.abs(val[2 * k + 1]);
}

/** Whether a sample shows that the rows of a square general matrix need not move. */
export function hasStrongDiagonal(pattern: CompressedPattern, val: Float64Array): boolean {
  const { n, ptr } = pattern;
  return sampledColumns(n).every((j) => {
    const diagonal = sizeOf(pattern, val, findEntry(pattern, j, j));
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) if (STRONG * sizeOf(pattern, val, k) > diagonal) return false;
    return diagonal > 0;
  });
}

/** The size of a diagonal entry of a lower triangle. */
function diagonalOf(pattern: CompressedPattern, val: Float64Array, j: number): number {
  const { ptr, row } = pattern;
  return ptr[j] < ptr[j + 1] && row[ptr[j]] === j ? sizeOf(pattern, val, ptr[j]) : 0;
}

/** Whether no entry of the column outweighs its two diagonal entries, as in a definite matrix under any scaling. */
function isDominated(pattern: CompressedPattern, val: Float64Array, j: number): boolean {
  const { ptr, row } = pattern;
  const diagonal = diagonalOf(pattern, val, j);
  for (let k = ptr[j] + 1, end = ptr[j + 1]; k < end; k++) {
    const size = sizeOf(pattern, val, k);
    if (size * (size / diagonal) > diagonalOf(pattern, val, row[k])) return false;
  }
  return diagonal > 0;
}

/**
 * Whether many variables of a lower triangle are stranded: weak on the diagonal, with no neighbour to fill it in.
 * They can go only in pairs, and an ordering that parts them from their partners delays them far up the tree.
 */
export function needsPairs(pattern: CompressedPattern, val: Float64Array): boolean {
  const { n } = pattern;
  if (sampledColumns(n).every((j) => isDominated(pattern, val, j))) return false;
  const largest = largestInRows(pattern, val);
  let diagonal: Float64Array = new Float64Array(n);
  const isStranded = new Uint8Array(n);
  for (let j = 0; j < n; j++) isStranded[j] = +((diagonal[j] = diagonalOf(pattern, val, j)) < WEAK * largest[j]);
  for (let chain = 0; sum(isStranded) > FEW * n; chain++) {
    if (chain === LONGEST_CHAIN) return true;
    diagonal = filledDiagonal(pattern, val, largest, diagonal, isStranded);
  }
  return false;
}

function sum(flags: Uint8Array): number {
  let count = 0;
  for (let j = 0; j < flags.length; j++) count += flags[j];
  return count;
}

function largestInRows(pattern: CompressedPattern, val: Float64Array): Float64Array {
  const { n, ptr, row } = pattern;
  const largest = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    let own = largest[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const size = sizeOf(pattern, val, k);
      if (size > largest[row[k]]) largest[row[k]] = size;
      if (size > own) own = size;
    }
    largest[j] = own;
  }
  return largest;
}

/** About the sizes on the diagonal once its strong entries are eliminated. Unmarks the variables that those reach. */
function filledDiagonal(
  pattern: CompressedPattern,
  val: Float64Array,
  largest: Float64Array,
  diagonal: Float64Array,
  isStranded: Uint8Array,
): Float64Array {
  const { n, ptr, row } = pattern;
  const filled = diagonal.slice();
  for (let j = 0; j < n; j++) {
    const isWeak = diagonal[j] < WEAK * largest[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      if (isWeak === diagonal[i] < WEAK * largest[i]) continue;
      const weak = isWeak ? j : i;
      const size = sizeOf(pattern, val, k);
      const fill = size * (size / diagonal[i + j - weak]);
      if (fill > filled[weak]) filled[weak] = fill;
      if (size >= SIGNIFICANT * largest[weak]) isStranded[weak] = 0;
    }
  }
  return filled;
}
