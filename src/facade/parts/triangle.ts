import type { ColumnBlock, Fronts } from '../../contract/fronts';
import { eliminationOrder } from '../../frontal/elimination-order';
import { MinHeap } from '../../matching/min-heap';
import { widthOf, type Field } from '../../matrix/types';
import { inversePermutation } from '../../ordering/permutation';

/** The unit triangular factor L of the scaled matrix, acting in place on vectors that are indexed by matrix row. */
export class Triangle {
  /** The matrix row of each pivot, and the pivot of each row. */
  readonly rows: Int32Array;
  readonly position: Int32Array;
  private readonly start: Int32Array;
  private readonly width: number;
  /** For sparse solves: the node of each row, and the nodes that are due, lowest first. */
  private sparse?: { nodeOf: Int32Array; due: MinHeap };

  constructor(
    private readonly fronts: Fronts,
    field: Field,
    private readonly hermitian: boolean,
  ) {
    ({ rows: this.rows, start: this.start } = eliminationOrder(fronts));
    this.position = inversePermutation(this.rows);
    this.width = widthOf(field);
  }

  /** Solves with L, or multiplies by it; or by its transpose, which is conjugated for a Hermitian matrix. */
  apply(x: Float64Array, operation: 'solve' | 'multiply', transpose: boolean): void {
    const { nodeCount } = this.fronts.tree;
    const sign = operation === 'solve' ? -1 : 1;
    // A solve must use each entry after it has changed, and a product before.
    const ascends = (operation === 'solve') !== transpose;
    const length = this.rows.length * this.width;
    for (let step = 0; step < nodeCount; step++) {
      const block = this.fronts.block(ascends ? step : nodeCount - 1 - step, 0);
      for (let offset = 0; offset < x.length; offset += length) {
        for (let k = 0; k < block.columns; k++) {
          const j = ascends ? k : block.columns - 1 - k;
          if (transpose) this.addDot(block, j, x, offset, sign);
          else this.addColumn(block, j, x, offset, sign);
        }
      }
    }
  }

  /** Solves with L, given the rows where x is not zero. Visits only the fronts that those reach, and gives their pivots. */
  solveSparse(x: Float64Array, given: Iterable<number>): number[] {
    const { nodeOf, due } = (this.sparse ??= this.prepareSparse());
    const { width } = this;
    const isZero = (row: number): boolean => x[row * width] === 0 && x[row * width + width - 1] === 0;
    const reached: number[] = [];
    due.clear();
    for (const row of given) due.offer(nodeOf[row]);
    while (due.size > 0) {
      const node = due.pop();
      const block = this.fronts.block(node, 0);
      for (let j = 0; j < block.columns; j++) {
        if (isZero(block.rows[j])) continue;
        reached.push(this.start[node] + j);
        this.addColumn(block, j, x, 0, -1);
      }
      for (let i = block.columns; i < block.size; i++) if (!isZero(block.rows[i])) due.offer(nodeOf[block.rows[i]]);
    }
    return reached;
  }

  private prepareSparse(): { nodeOf: Int32Array; due: MinHeap } {
    const { start, rows } = this;
    const nodeOf = new Int32Array(rows.length);
    for (let node = 0; node + 1 < start.length; node++)
      for (let k = start[node]; k < start[node + 1]; k++) nodeOf[rows[k]] = node;
    return { nodeOf, due: new MinHeap(new Float64Array(start.length).map((_, node) => node)) };
  }

  /** Adds to the rows below pivot j their entries of L, times `sign` and the pivot's own entry of x. */
  private addColumn(block: ColumnBlock, j: number, x: Float64Array, offset: number, sign: number): void {
    const { rows, values, size } = block;
    const column = block.column(j);
    const re = sign * x[offset + rows[j] * this.width];
    if (this.width === 1) {
      if (re !== 0) for (let i = j + 1; i < size; i++) x[offset + rows[i]] += values[column + i] * re;
      return;
    }
    const im = sign * x[offset + 2 * rows[j] + 1];
    for (let i = j + 1, at = 2 * (column + i); i < size; i++, at += 2) {
      x[offset + 2 * rows[i]] += values[at] * re - values[at + 1] * im;
      x[offset + 2 * rows[i] + 1] += values[at] * im + values[at + 1] * re;
    }
  }

  /** Adds to pivot j's entry of x `sign` times the product of its column of L with the rows below. */
  private addDot(block: ColumnBlock, j: number, x: Float64Array, offset: number, sign: number): void {
    const { rows, values, size } = block;
    const column = block.column(j);
    let re = 0;
    if (this.width === 1) for (let i = j + 1; i < size; i++) re += values[column + i] * x[offset + rows[i]];
    else {
      let im = 0;
      for (let i = j + 1, at = 2 * (column + i); i < size; i++, at += 2) {
        const entryIm = this.hermitian ? -values[at + 1] : values[at + 1];
        re += values[at] * x[offset + 2 * rows[i]] - entryIm * x[offset + 2 * rows[i] + 1];
        im += values[at] * x[offset + 2 * rows[i] + 1] + entryIm * x[offset + 2 * rows[i]];
      }
      x[offset + 2 * rows[j] + 1] += sign * im;
    }
    x[offset + rows[j] * this.width] += sign * re;
  }
}
