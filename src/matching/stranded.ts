import { scratchReals } from '../ordering/scratch';
import { larger } from '../portable/arithmetic';
import type { int } from '../portable/types';
import { diagonalOfLower, sizeOf, type ScalarColumns } from './entry-sizes';

/** A diagonal entry below this part of its row's largest fails the usual pivot test. */
const WEAK = 0.01;
/** A neighbour's elimination fills in a weak diagonal only if their entry is at least this part of the largest. */
const SIGNIFICANT = 0.1;
/** So few pivots, as a share of all, can be delayed at less cost than pairs would bring. */
const FEW = 0.02;
/** A pivot that waits for a longer chain of others to fill it in is delayed far. */
const LONGEST_CHAIN = 3;

/**
 * Whether many variables of a lower triangle are weak on the diagonal, with no pivot nearby to fill it in.
 * They can go only in pairs, and an ordering that parts them from their partners delays them far up the tree.
 */
export function hasManyStranded(lower: ScalarColumns): boolean {
  const { n } = lower;
  const largest = largestInRows(lower);
  const diagonal = scratchReals(n);
  const isStranded = new Uint8Array(n);
  for (let j = 0; j < n; j++) {
    diagonal[j] = diagonalOfLower(lower, j);
    if (diagonal[j] < WEAK * largest[j]) isStranded[j] = 1;
  }
  for (let chain = 0; countMarked(isStranded) > FEW * n; chain++) {
    if (chain === LONGEST_CHAIN) return true;
    fillDiagonal(lower, largest, diagonal, isStranded);
  }
  return false;
}

function countMarked(flags: Uint8Array): int {
  let count = 0;
  for (let j = 0; j < flags.length; j++) count += flags[j];
  return count;
}

function largestInRows(lower: ScalarColumns): Float64Array {
  const { n, ptr, row } = lower;
  const largest = scratchReals(n);
  for (let j = 0; j < n; j++) {
    let own = largest[j];
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const size = sizeOf(lower, k);
      largest[row[k]] = larger(largest[row[k]], size);
      own = larger(own, size);
    }
    largest[j] = own;
  }
  return largest;
}

/** Raises each weak diagonal entry to about what its strong neighbours fill in, and unmarks the variables that they reach. */
function fillDiagonal(
  lower: ScalarColumns,
  largest: Float64Array,
  diagonal: Float64Array,
  isStranded: Uint8Array,
): void {
  const { n, ptr, row } = lower;
  const isWeak = new Uint8Array(n);
  for (let j = 0; j < n; j++) if (diagonal[j] < WEAK * largest[j]) isWeak[j] = 1;
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      if (isWeak[i] === isWeak[j]) continue;
      const weak = isWeak[j] ? j : i;
      const size = sizeOf(lower, k);
      diagonal[weak] = larger(diagonal[weak], size * (size / diagonal[i + j - weak]));
      if (size >= SIGNIFICANT * largest[weak]) isStranded[weak] = 0;
    }
  }
}
