import type { CommonControl } from '../../contract/control';
import type { FileTraffic } from '../../contract/inform';
import { bytesOf } from '../../matrix/arrays';
import type { PieceLayout } from '../../matrix/piece-layout';
import type { EntryVisitor, Unassembled } from '../../matrix/types';
import { identityPermutation } from '../../ordering/permutation';
import { PageBuffer, type Store } from '../../platform/page-buffer';

/** The values that move in one transfer, and the gap between two wanted pieces that is quicker read than skipped. */
const BATCH = 2 ** 15;
const GAP = 2 ** 9;

/** The values of a matrix's pieces, one after another in a store. */
export class PieceValues implements Unassembled {
  /** While new values are staged there are two of these, so each takes an eighth of `maxInCoreStore`. */
  readonly storeShare = 1 / 4;
  trace = 0;
  private length = 0;
  private layout!: PieceLayout;
  private readonly buffer: PageBuffer;
  private readonly store: Store;
  private batch = new Float64Array(BATCH);
  private pending = 0;

  constructor(
    { maxInCoreStore, outOfCoreDirectory }: CommonControl,
    readonly traffic: FileTraffic,
  ) {
    this.buffer = new PageBuffer((maxInCoreStore * this.storeShare) / 2, outOfCoreDirectory, traffic);
    this.store = this.buffer.store('matrix');
  }

  get appended(): number {
    return this.length + this.pending;
  }

  append(values: Float64Array): void {
    for (let at = 0; at < values.length; at++) {
      this.batch[this.pending++] = values[at];
      if (this.pending === BATCH) this.flush();
    }
  }

  /** Ends the appending. */
  close(layout: PieceLayout): this {
    this.flush();
    this.layout = layout;
    this.forEachEntry((i, j, value) => i === j && (this.trace += value));
    return this;
  }

  /** The values in batches, each for use at once. */
  *batches(): Generator<Float64Array> {
    for (let first = 0; first < this.length; first += BATCH)
      yield this.read(first, Math.min(this.length, first + BATCH));
  }

  forEachEntry(visit: EntryVisitor, variables?: Int32Array): void {
    const { layout } = this;
    const { valueStart } = layout;
    const pieces = variables ? layout.piecesTouching(variables) : identityPermutation(layout.count);
    this.store.requirePresent();
    for (let at = 0; at < pieces.length;) {
      const first = valueStart[pieces[at]];
      let end = at + 1;
      while (
        end < pieces.length &&
        valueStart[pieces[end] + 1] - first <= BATCH &&
        valueStart[pieces[end]] - valueStart[pieces[end - 1] + 1] <= GAP
      )
        end++;
      const values = this.read(first, valueStart[pieces[end - 1] + 1]);
      for (; at < end; at++) {
        const offset = valueStart[pieces[at]] - first;
        layout.forEachPlace(pieces[at], (i, j, k) => visit(i, j, values[offset + k]));
      }
    }
  }

  release(): void {
    this.buffer.release();
  }

  private read(first: number, end: number): Float64Array {
    if (end - first > this.batch.length) this.batch = new Float64Array(end - first);
    const values = this.batch.subarray(0, end - first);
    this.store.read(8 * first, bytesOf(values));
    return values;
  }

  private flush(): void {
    if (this.pending > 0) this.store.write(8 * this.length, bytesOf(this.batch.subarray(0, this.pending)));
    this.length += this.pending;
    this.pending = 0;
  }
}
