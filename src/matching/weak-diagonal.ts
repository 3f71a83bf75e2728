// What the values say of the diagonal as a source of pivots, at less cost than a matching.
import { findEntry, sampledColumns } from '../matrix/probe';
import type { CompressedPattern } from '../matrix/types';
import { withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import { diagonalOfLower, scalarColumnsOf, sizeOf, type ScalarColumns } from './entry-sizes';
import { hasManyStranded } from './stranded';

/** A diagonal entry of this part of its column's largest leaves a matching little to gain. */
const STRONG = 0.25;

const passes = /* @__PURE__ */ compiled({ hasManyStranded });

/** Whether a sample shows that the rows of a square general matrix need not move. */
export function hasStrongDiagonal(pattern: CompressedPattern, val: Float64Array): boolean {
  const { n, ptr } = pattern;
  const entries = scalarColumnsOf(pattern, val);
  return sampledColumns(n).every((j) => {
    const at = findEntry(pattern, j, j);
    const diagonal = at < 0 ? 0 : sizeOf(entries, at);
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) if (STRONG * sizeOf(entries, k) > diagonal) return false;
    return diagonal > 0;
  });
}

/** Whether an ordering of a lower triangle should keep 2 x 2 pivots together. */
export function needsPairs(pattern: CompressedPattern, val: Float64Array): boolean {
  const lower = scalarColumnsOf(pattern, val);
  return (
    !sampledColumns(lower.n).every((j) => isDominated(lower, j)) && withScratch(() => passes.hasManyStranded(lower))
  );
}

/** Whether no entry of the column outweighs its two diagonal entries, as in a definite matrix under any scaling. */
function isDominated(lower: ScalarColumns, j: number): boolean {
  const { ptr, row } = lower;
  const diagonal = diagonalOfLower(lower, j);
  for (let k = ptr[j] + 1, end = ptr[j + 1]; k < end; k++) {
    const size = sizeOf(lower, k);
    if (size * (size / diagonal) > diagonalOfLower(lower, row[k])) return false;
  }
  return diagonal > 0;
}
