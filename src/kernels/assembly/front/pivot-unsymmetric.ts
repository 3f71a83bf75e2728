import { fromReal, magnitude } from 'arithmetic';
import { setPivot } from '../dense/pivots';
import { bytesOf, indexOfLargest, largest, swapScalars } from '../dense/vector';
import { storeColumn } from './accept';
import { swapRows } from './interchange';
import { currentColumn, Panel, scalarAt } from './panel';

/**
 * Threshold partial pivoting in the next column: the diagonal if it will do, else the largest summed row. With `rook`
 * the pivot must pass the threshold in its row too, which bounds U and so reveals the rank.
 */
export function partialPivot(panel: Panel, rook: bool): bool {
  const k = panel.next;
  currentColumn(panel, panel.lower, panel.upper, k, panel.first);
  const least = panel.threshold * largest(panel.first + bytesOf(k), bytesOf(panel.size - k));
  const diagonal = magnitude(scalarAt(panel.first, k));
  const row = diagonal >= least && diagonal > panel.zeroPivot ? k : indexOfLargest(panel.first, k, panel.summed);
  const pivot = scalarAt(panel.first, row);
  if (!(magnitude(pivot) >= least && magnitude(pivot) > panel.zeroPivot)) return false;
  swapRows(panel, k, row);
  swapScalars(panel.first + bytesOf(k), panel.first + bytesOf(row));
  currentColumn(panel, panel.upper, panel.lower, k, panel.second);
  if (rook && magnitude(pivot) < panel.threshold * largest(panel.second + bytesOf(k + 1), bytesOf(panel.size - k - 1)))
    return false;
  storeColumn(panel, panel.lower, panel.first, pivot);
  storeColumn(panel, panel.upper, panel.second, pivot);
  setPivot(panel.pivots, panel.next++, pivot, fromReal(0));
  return true;
}
