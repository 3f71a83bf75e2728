// Shortens rows by multiples of equations whose variables they all have, so that nothing fills in.
import { END } from './linked-matrix';
import { addEquation } from './operations';
import { cleanSum } from './rounding';
import { isSafeMultiple } from './substitution';
import type { Workspace } from './workspace';

/** The entries that a sweep may read, for each entry of A. */
const EFFORT = 8;

/** What is left of an entry below this share of it has lost too many digits to keep. */
const LEAST_REMAINDER = 1e-6;

/** The entry of `target` to cancel by the equation held in `dense`, or END. The most common ratio cancels the most. */
function entryToCancel(work: Workspace, target: number, dense: Float64Array, length: number): number {
  const { first, next, across } = work.rows;
  const { value } = work.A;
  let choice = END;
  let multiple = 0;
  let votes = 0;
  let shared = 0;
  // The majority vote of Boyer and Moore.
  for (let e = first[target]; e !== END; e = next[e]) {
    const a = dense[across[e]];
    if (a === 0) continue;
    shared++;
    if (votes === 0) {
      choice = e;
      multiple = -value[e] / a;
    }
    votes += cleanSum(value[e], multiple * a) === 0 ? 1 : -1;
  }
  if (shared < length) return END;
  for (let e = first[target]; e !== END; e = next[e]) {
    const remainder = cleanSum(value[e], multiple * dense[across[e]]);
    if (remainder !== 0 && Math.abs(remainder) < LEAST_REMAINDER * Math.abs(value[e])) return END;
  }
  return choice;
}

/** Tries each equation on the rows of its shortest column. */
export function sparsifyRows(work: Workspace): void {
  const { A, rows, columns, cl, cu } = work;
  const dense = new Float64Array(columns.count);
  let effort = EFFORT * A.entries;
  for (let i = 0; i < rows.count && effort > 0; i++) {
    const length = rows.length[i];
    if (length < 2 || cl[i] !== cu[i]) continue;
    let shortest = rows.across[rows.first[i]];
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) {
      const j = rows.across[e];
      dense[j] = A.value[e];
      if (columns.length[j] < columns.length[shortest]) shortest = j;
    }
    for (let e = columns.first[shortest]; e !== END && effort-- > 0 && work.isOpen; e = columns.next[e]) {
      const target = columns.across[e];
      if (target === i || rows.length[target] < length || !work.mayReadRow(target)) continue;
      effort -= rows.length[target];
      const cancelled = entryToCancel(work, target, dense, length);
      if (cancelled === END) continue;
      const multiple = -A.value[cancelled] / dense[rows.across[cancelled]];
      if (!work.refresh(i) || !isSafeMultiple(work, i, multiple)) continue;
      addEquation(work, i, multiple, cancelled);
      work.count('sparsifiedRows');
    }
    for (let e = rows.first[i]; e !== END; e = rows.next[e]) dense[rows.across[e]] = 0;
  }
}
