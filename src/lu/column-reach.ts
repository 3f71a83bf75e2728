import { NONE } from '../ordering/graph';
import { scratchIntegers } from '../ordering/scratch';
import type { int } from '../portable/types';
import type { Elimination } from './elimination';

/** The pattern of one column of the factors, by depth-first search in the graph of L (Gilbert and Peierls, 1988). */
export class ColumnReach {
  /** The pivot rows that the column reaches. Each comes after those that it updates. */
  readonly upper: Int32Array;
  upperCount: int = 0;
  /** The other rows. */
  readonly lower: Int32Array;
  lowerCount: int = 0;
  private readonly seenIn: Int32Array;
  private stamp: int = 0;
  private readonly path: Int32Array;
  private readonly resumeAt: Int32Array;
  /** Where the search may stop in each step's multipliers; 0 until they have been pruned. */
  private readonly prunedEnd: Int32Array;

  constructor(private readonly record: Elimination) {
    const { m } = record.matrix;
    this.upper = scratchIntegers(m);
    this.lower = scratchIntegers(m);
    this.seenIn = scratchIntegers(m);
    this.path = scratchIntegers(m);
    this.resumeAt = scratchIntegers(m);
    this.prunedEnd = scratchIntegers(m);
  }

  /** Starts a new column. */
  clear(): void {
    this.stamp++;
    this.upperCount = this.lowerCount = 0;
  }

  /** Adds a row and all that it reaches. Rows at `steps` or beyond are not pivot rows. */
  add(root: int, steps: int): void {
    const { seenIn, stamp, path, resumeAt, prunedEnd } = this;
    const { rowPosition, lowerStart, lowerRow } = this.record;
    if (seenIn[root] === stamp) return;
    seenIn[root] = stamp;
    if (rowPosition[root] === NONE || rowPosition[root] >= steps) {
      this.lower[this.lowerCount++] = root;
      return;
    }
    path[0] = root;
    resumeAt[0] = lowerStart[rowPosition[root]];
    for (let depth = 0; depth >= 0;) {
      const step = rowPosition[path[depth]];
      const end = prunedEnd[step] || lowerStart[step + 1];
      let k = resumeAt[depth];
      for (; k < end; k++) {
        const i = lowerRow[k];
        if (seenIn[i] === stamp) continue;
        seenIn[i] = stamp;
        if (rowPosition[i] !== NONE && rowPosition[i] < steps) break;
        this.lower[this.lowerCount++] = i;
      }
      if (k === end) this.upper[this.upperCount++] = path[depth--];
      else {
        resumeAt[depth++] = k + 1;
        path[depth] = lowerRow[k];
        resumeAt[depth] = lowerStart[rowPosition[lowerRow[k]]];
      }
    }
  }

  /**
   * After the column's pivot is recorded: an earlier step that updated the column and holds its pivot row reaches its
   * other open rows through this step, so they move beyond the end of the search (Eisenstat and Liu, 1993).
   */
  prune(pivotRow: int): void {
    const { rowPosition, lowerStart, lowerRow, lowerValue } = this.record;
    for (let at = 0; at < this.upperCount; at++) {
      const step = rowPosition[this.upper[at]];
      if (this.prunedEnd[step] !== 0) continue;
      const end = lowerStart[step + 1];
      let kept = lowerStart[step];
      let k = kept;
      while (k < end && lowerRow[k] !== pivotRow) k++;
      if (k === end) continue;
      for (k = kept; k < end; k++) {
        const i = lowerRow[k];
        if (rowPosition[i] === NONE) continue;
        const value = lowerValue[k];
        lowerRow[k] = lowerRow[kept];
        lowerValue[k] = lowerValue[kept];
        lowerRow[kept] = i;
        lowerValue[kept++] = value;
      }
      this.prunedEnd[step] = kept;
    }
  }
}
