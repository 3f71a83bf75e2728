import type { PivotOrder } from 'sparsolve/backend';
import { DenseLu, type KernelSet } from 'sparsolve/internal';

/**
 * The dense end of a block. A wide one is held transposed: partial pivoting chooses well among rows, but would take
 * the first columns however nearly dependent they were.
 */
export class Tail {
  readonly block: number;
  /** The position of its first row and column. */
  readonly first: number;
  readonly rows: number;
  readonly columns: number;
  readonly dense: DenseLu;
  private readonly flipped: boolean;

  constructor([block, first, rows, columns]: Int32Array, kernels: KernelSet) {
    this.block = block;
    this.first = first;
    this.rows = rows;
    this.columns = columns;
    this.flipped = columns > rows;
    this.dense = new DenseLu(kernels, Math.max(rows, columns), Math.min(rows, columns));
  }

  /** Sets the matrix, to be factorized next. `column` brings each column into `from`, and says where it starts. */
  fill(column: (j: number) => number, from: Float64Array): void {
    const { rows, columns, flipped } = this;
    const matrix = this.dense.clear();
    for (let j = 0; j < columns; j++) {
      const origin = column(j);
      if (flipped) for (let i = 0; i < rows; i++) matrix[j + i * columns] = from[origin + i];
      else matrix.set(from.subarray(origin, origin + rows), j * rows);
    }
  }

  /** Solves in place, in the vector that has an element for every position. */
  solve(work: Float64Array, transpose: boolean): void {
    const rows = work.subarray(this.first, this.first + this.rows);
    const columns = work.subarray(this.first, this.first + this.columns);
    const request = { nrhs: 1, transpose: transpose !== this.flipped };
    this.dense.solve(transpose ? columns : rows, transpose ? rows : columns, request);
  }

  pivotOrder(): PivotOrder {
    const { rows, columns } = this.dense.pivotOrder();
    return this.flipped ? { rows: columns, columns: rows } : { rows, columns };
  }
}
