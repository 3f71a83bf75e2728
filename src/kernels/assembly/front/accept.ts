// Turns up-to-date columns into pivots and columns of L.
import { divide, fromReal, realPart, Scalar } from 'arithmetic';
import { applyBlockInverse } from '../dense/block-inverse';
import { setPivot } from '../dense/pivots';
import { bytesOf, scale, swapScalars, zero } from '../dense/vector';
import { swapVariables } from './interchange';
import { entryOf, Panel, scalarAt } from './panel';

/** Rounding leaves an imaginary part on a Hermitian diagonal. */
export function diagonalIn(panel: Panel, work: usize, j: i32): Scalar {
  return panel.hermitian ? fromReal(realPart(scalarAt(work, j))) : scalarAt(work, j);
}

/** Writes `work` over the pivot, below the diagonal, to column `next` of a side. */
export function storeColumn(panel: Panel, side: usize, work: usize, pivot: Scalar): void {
  const k = panel.next;
  scale(entryOf(panel, side, k + 1, k), work + bytesOf(k + 1), divide(fromReal(1), pivot), bytesOf(panel.size - k - 1));
}

/** Drops the next variable's row and column, which are negligible. */
export function acceptZero(panel: Panel): void {
  const k = panel.next++;
  zero(entryOf(panel, panel.lower, k, k), bytesOf(panel.size - k));
  zero(entryOf(panel, panel.upper, k, k), bytesOf(panel.size - k));
  setPivot(panel.pivots, k, fromReal(0), fromReal(0));
}

/** Moves variable j to place `to`, in the front and in both work vectors. */
export function bringForward(panel: Panel, j: i32, to: i32): void {
  if (j == to) return;
  swapVariables(panel, to, j);
  swapScalars(panel.first + bytesOf(to), panel.first + bytesOf(j));
  swapScalars(panel.second + bytesOf(to), panel.second + bytesOf(j));
}

/** Eliminates the next variable of a symmetric front, whose column is in `work`. */
export function acceptSingle(panel: Panel, work: usize): void {
  const pivot = diagonalIn(panel, work, panel.next);
  storeColumn(panel, panel.lower, work, pivot);
  setPivot(panel.pivots, panel.next++, pivot, fromReal(0));
}

/** Eliminates the next two variables of a symmetric front, whose columns are in `first` and `second`. */
export function acceptPair(panel: Panel): void {
  const k = panel.next;
  const first = diagonalIn(panel, panel.first, k);
  const below = scalarAt(panel.first, k + 1);
  const second = diagonalIn(panel, panel.second, k + 1);
  const column = entryOf(panel, panel.lower, k + 2, k);
  const rest = bytesOf(k + 2);
  applyBlockInverse(
    column,
    column + panel.stride,
    panel.first + rest,
    panel.second + rest,
    panel.stride - rest,
    first,
    below,
    second,
    panel.hermitian,
  );
  store<Scalar>(entryOf(panel, panel.lower, k + 1, k), fromReal(0));
  setPivot(panel.pivots, k, first, below);
  setPivot(panel.pivots, k + 1, second, fromReal(0));
  panel.next += 2;
}
