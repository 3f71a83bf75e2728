// Exchanges among the summed rows and columns of a front.
import { mirror, Scalar } from 'arithmetic';
import { swapScalars } from '../dense/vector';
import { swapInts } from '../memory/ints';
import { entryOf, Panel } from './panel';

function addressOf(panel: Panel, i: i32, j: i32): usize {
  return i >= j ? entryOf(panel, panel.lower, i, j) : entryOf(panel, panel.upper, j, i);
}

/** For an unsymmetric front. */
export function swapRows(panel: Panel, a: i32, b: i32): void {
  if (a == b) return;
  for (let j = 0; j < panel.size; j++) swapScalars(addressOf(panel, a, j), addressOf(panel, b, j));
  swapInts(panel.rowVariables, a, b);
}

/** Exchanges both the rows and the columns a and b, where a <= b. */
export function swapVariables(panel: Panel, a: i32, b: i32): void {
  if (a == b) return;
  const lower = panel.lower;
  if (lower != panel.upper) {
    swapRows(panel, a, b);
    for (let i = 0; i < panel.size; i++) swapScalars(addressOf(panel, i, a), addressOf(panel, i, b));
    swapInts(panel.columnVariables, a, b);
    return;
  }
  for (let j = 0; j < a; j++) swapScalars(entryOf(panel, lower, a, j), entryOf(panel, lower, b, j));
  swapScalars(entryOf(panel, lower, a, a), entryOf(panel, lower, b, b));
  for (let i = a + 1; i <= b; i++) {
    // These cross the diagonal; the last is its own partner.
    const inColumn = entryOf(panel, lower, i, a);
    const inRow = i < b ? entryOf(panel, lower, b, i) : inColumn;
    const value = load<Scalar>(inColumn);
    store<Scalar>(inColumn, mirror(load<Scalar>(inRow), panel.hermitian));
    store<Scalar>(inRow, mirror(value, panel.hermitian));
  }
  for (let i = b + 1; i < panel.size; i++) swapScalars(entryOf(panel, lower, i, a), entryOf(panel, lower, i, b));
  swapInts(panel.rowVariables, a, b);
}
