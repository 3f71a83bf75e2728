import { NONE } from '../ordering/graph';
import { scratchIntegers } from '../ordering/scratch';
import type { int } from '../portable/types';
import type { Elimination } from './elimination';
import type { ReducedMatrix } from './reduced-matrix';

/** A column is looked up rather than read once it is this many times the pivot column's length. */
const LOOK_UP_RATIO = 24;

/** Takes a pivot's row and column from the reduced matrix to the record, and subtracts their product from the rest. */
export class RankOneUpdate {
  /** For each row, its place in the pivot column, from 1 for the pivot; 0 for the others. */
  private readonly placeOf: Int32Array;
  /** For each such place, the offset of that row in the column being updated, or NONE. */
  private readonly offsetAt: Int32Array;

  constructor(
    private readonly reduced: ReducedMatrix,
    private readonly record: Elimination,
  ) {
    this.placeOf = scratchIntegers(record.matrix.m);
    this.offsetAt = scratchIntegers(record.matrix.m + 1).fill(NONE);
  }

  /** One step of elimination, on the entry at this offset of a column. */
  eliminate(column: int, offset: int): void {
    const { reduced, record, placeOf } = this;
    const { columns, rows } = reduced;
    const { index, value } = columns;
    const start = columns.start[column];
    const count = columns.length[column] - 1;
    const pivotRow = index[start + offset];
    const pivot = value[start + offset];
    reduced.discard(column);
    index[start + offset] = index[start + count];
    value[start + offset] = value[start + count];
    record.reserveLower(count);
    const { lowerRow, lowerValue, lowerCount: first } = record;
    placeOf[pivotRow] = 1;
    for (let k = 0; k < count; k++) {
      placeOf[(lowerRow[first + k] = index[start + k])] = k + 2;
      lowerValue[first + k] = value[start + k] / pivot;
    }
    const upperBefore = record.upperCount;
    for (let k = rows.start[pivotRow], end = k + rows.length[pivotRow]; k < end; k++) {
      const j = rows.index[k];
      if (columns.length[j] > 0) this.update(j, pivotRow, count);
    }
    placeOf[pivotRow] = 0;
    for (let k = 0; k < count; k++) placeOf[lowerRow[first + k]] = 0;
    record.lowerCount += count;
    record.flops += count * (2 * (record.upperCount - upperBefore) + 1);
    record.addPivot(pivotRow, column, pivot);
  }

  /** Moves a column's entry in the pivot row to U, and subtracts that multiple of the `count` multipliers. */
  private update(j: int, pivotRow: int, count: int): void {
    const { reduced, record, placeOf, offsetAt } = this;
    const { columns, tables } = reduced;
    const { lowerRow, lowerValue, lowerCount: first } = record;
    let { index, value } = columns;
    let start = columns.start[j];
    let length = columns.length[j];
    const looksUp = length > LOOK_UP_RATIO * (count + 1);
    if (looksUp) this.lookUp(j, pivotRow, count);
    else {
      tables.vacancies[j] = 0;
      for (let offset = 0; offset < length; offset++) offsetAt[placeOf[index[start + offset]]] = offset;
    }
    const hole = offsetAt[1];
    if (hole === NONE) {
      // The entry was dropped earlier.
      offsetAt.fill(NONE, 2, count + 2);
      return;
    }
    offsetAt[1] = NONE;
    const factor = value[start + hole];
    record.addUpper(record.rows, j, factor);
    for (let k = 0; k < count; k++) {
      const offset = offsetAt[k + 2];
      if (offset !== NONE) {
        offsetAt[k + 2] = NONE;
        value[start + offset] -= factor * lowerValue[first + k];
        continue;
      }
      if (length === columns.room[j]) {
        columns.grow(j, length);
        index = columns.index;
        value = columns.value;
        start = columns.start[j];
      }
      const i = lowerRow[first + k];
      if (looksUp) tables.note(j, i, length);
      index[start + length] = i;
      value[start + length++] = -factor * lowerValue[first + k];
      reduced.addToRow(i, j);
    }
    reduced.entries += length - 1 - columns.length[j];
    columns.length[j] = length--;
    if (looksUp) tables.note(j, index[start + length], hole);
    index[start + hole] = index[start + length];
    value[start + hole] = value[start + length];
    columns.length[j] = length;
    if (record.tolerances.drop > 0 && !looksUp) reduced.dropSmall(j);
  }

  private lookUp(j: int, pivotRow: int, count: int): void {
    const { offsetAt } = this;
    const { tables } = this.reduced;
    const { lowerRow, lowerCount: first } = this.record;
    tables.prepare(j, count);
    offsetAt[1] = tables.find(j, pivotRow);
    tables.findAll(j, lowerRow, first, first + count, offsetAt, 2);
  }
}
