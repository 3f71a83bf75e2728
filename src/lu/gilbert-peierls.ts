import { NONE } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import { scratchReals } from '../ordering/scratch';
import type { int } from '../portable/types';
import { ColumnReach } from './column-reach';
import { News, type Elimination } from './elimination';

/**
 * Left-looking elimination in the column order of the block form, in time proportional to the arithmetic (Gilbert and
 * Peierls, 1988). A column's pivot is in the form's row if that is stable, and otherwise in the earliest that is.
 */
export class GilbertPeierls {
  private readonly reach: ColumnReach;
  /** The current column, by row. It is zero between columns. */
  private readonly work: Float64Array;
  /** The recommended row at each position, and its inverse. A column whose row is taken gets the taker's. */
  private readonly rowAt: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(private readonly record: Elimination) {
    const { form, matrix } = record;
    this.reach = new ColumnReach(record);
    this.work = scratchReals(matrix.m);
    this.rowAt = form.rowOrder.slice();
    this.placeOf = inversePermutation(form.rowOrder);
  }

  /** Eliminates a block; but says no at a column without a pivot that the form did not expect, or past `budget`. */
  eliminateBlock(block: int, budget: number): boolean {
    const { record, reach } = this;
    const { blockStart, columnOrder } = record.form;
    const end = blockStart[block + 1];
    const entriesBefore = record.lowerCount + record.upperCount;
    for (let position = blockStart[block]; position < end; position++) {
      this.reduceColumn(columnOrder[position], blockStart[block], record.rows);
      if (!this.pivotColumn(position) && !record.form.deficient) return false;
      const entries = record.lowerCount + record.upperCount;
      if (entries > budget) return false;
      // One full column does not make the rest full, so the dense part may not dwarf what came before it either.
      const rows = record.rowEnd(block) - record.rows;
      const columns = end - position - 1;
      const full = reach.lowerCount - 1 > record.tolerances.density * rows;
      if (full && record.suitsDense(rows, columns) && rows * columns <= 4 * (entries - entriesBefore)) {
        this.leaveDense(block, columnOrder.slice(position + 1, end));
        break;
      }
    }
    return true;
  }

  /** Applies the steps from `first` up to `steps` to a column. Its U part is recorded, and the rest left in `work`. */
  private reduceColumn(j: int, first: int, steps: int): void {
    const { record, reach, work } = this;
    const { rowPosition, lowerStart, lowerRow, lowerValue } = record;
    const { ptr, row, val } = record.matrix;
    reach.clear();
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) {
      const i = row[k];
      if (rowPosition[i] !== NONE && rowPosition[i] < first) {
        record.addUpper(rowPosition[i], j, val[k]);
        record.aboveBlock[j]++;
      } else {
        work[i] = val[k];
        reach.add(i, steps);
      }
    }
    const { drop } = record.tolerances;
    let updates: number = 0;
    for (let at = reach.upperCount - 1; at >= 0; at--) {
      const i = reach.upper[at];
      const step = rowPosition[i];
      const factor = work[i];
      work[i] = 0;
      if (Math.abs(factor) < drop) {
        record.dropped++;
        continue;
      }
      record.addUpper(step, j, factor);
      const end = lowerStart[step + 1];
      for (let k = lowerStart[step]; k < end; k++) work[lowerRow[k]] -= factor * lowerValue[k];
      updates += end - lowerStart[step];
    }
    record.flops += 2 * updates;
  }

  /** The pivot row for the column in `work`, or NONE if it counts as zero. */
  private choosePivot(position: int): int {
    const { work, placeOf } = this;
    const { lower, lowerCount } = this.reach;
    const { threshold, zeroPivot } = this.record.tolerances;
    let largest: number = 0;
    for (let at = 0; at < lowerCount; at++) largest = Math.max(largest, Math.abs(work[lower[at]]));
    if (!(largest < Infinity)) this.record.listener.tell(News.Overflow, 0);
    let best = NONE;
    for (let at = 0; at < lowerCount; at++) {
      const i = lower[at];
      const size = Math.abs(work[i]);
      if (size < threshold * largest || size <= zeroPivot) continue;
      if (placeOf[i] === position) return i;
      if (best === NONE || placeOf[i] < placeOf[best]) best = i;
    }
    if (best !== NONE && position < placeOf.length) {
      const displaced = this.rowAt[position];
      this.rowAt[(placeOf[displaced] = placeOf[best])] = displaced;
      this.rowAt[(placeOf[best] = position)] = best;
    }
    return best;
  }

  /** Records the pivot and the multipliers, and says whether there was a pivot. */
  private pivotColumn(position: int): boolean {
    const { record, reach, work } = this;
    const { lower, lowerCount } = reach;
    const pivotRow = this.choosePivot(position);
    if (pivotRow === NONE) {
      for (let at = 0; at < lowerCount; at++) work[lower[at]] = 0;
      return false;
    }
    const pivot = work[pivotRow];
    const { drop } = record.tolerances;
    record.reserveLower(lowerCount);
    for (let at = 0; at < lowerCount; at++) {
      const i = lower[at];
      const value = work[i];
      work[i] = 0;
      if (i === pivotRow) continue;
      if (Math.abs(value) < drop) record.dropped++;
      else {
        record.lowerRow[record.lowerCount] = i;
        record.lowerValue[record.lowerCount++] = value / pivot;
      }
    }
    record.flops += lowerCount - 1;
    record.addPivot(pivotRow, record.form.columnOrder[position], pivot);
    // A column that has lost entries cannot stand in for the pattern of an earlier one.
    if (drop === 0) reach.prune(pivotRow);
    return true;
  }

  private leaveDense(block: int, columns: Int32Array): void {
    const { record, work } = this;
    const rows = record.rowsLeft(block);
    const steps = record.rows;
    let to = record.addTail(block, rows, columns);
    const { tailValues } = record;
    for (let at = 0; at < columns.length; at++) {
      this.reduceColumn(columns[at], record.form.blockStart[block], steps);
      for (let k = 0; k < rows.length; k++) {
        tailValues[to++] = work[rows[k]];
        work[rows[k]] = 0;
      }
    }
  }
}
