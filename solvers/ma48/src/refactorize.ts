import type { CompressedMatrix } from 'sparsolve/backend';
import type { Reporter, Tolerances } from 'sparsolve/internal';
import type { StoredFactors } from './stored-factors';
import type { Tail } from './tail';

/**
 * A kept pivot may fall this far below the threshold. Many are chosen just above it, and would otherwise be lost to
 * the slightest change in the values or their scaling.
 */
const SLACK = 10;
/** The columns between two reports of progress. */
const STRIDE = 2048;

/** Whether every column that is not late holds the values that were last factorized. */
export function onlyLateChanged(
  { values }: StoredFactors,
  { n, ptr, val }: CompressedMatrix,
  late: Uint8Array,
): boolean {
  for (let j = 0; j < n; j++) {
    if (late[j]) continue;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++) if (values[k] !== val[k]) return false;
  }
  return true;
}

/** New values in the pattern and the pivot order of the factors, whose memory they take over. */
export class Refactorization {
  /** The floating-point operations outside the dense factorizations. */
  flops = 0;
  private block = 0;

  constructor(
    private readonly factors: StoredFactors,
    private readonly tolerances: Tolerances,
    private readonly reporter: Reporter,
  ) {}

  /** With `late`, each block starts at its first late column. Says whether the sparse pivots were all sound. */
  run(matrix: CompressedMatrix, late?: Uint8Array): boolean {
    const { values, work, tails, sparse } = this.factors;
    values.set(matrix.val);
    work.fill(0);
    this.factors.threadsUsed = 1;
    let first = 0;
    for (const tail of tails) {
      if (!this.sparseColumns(first, tail.first, late)) return false;
      this.denseColumns(tail);
      first = tail.first + tail.columns;
    }
    return this.sparseColumns(first, sparse.pivot.length, late);
  }

  private sparseColumns(first: number, end: number, late?: Uint8Array): boolean {
    if (!late) return this.columns(first, end);
    const { blockStart, columnOrder } = this.factors.sparse;
    while (first < end) {
      while (blockStart[this.block + 1] <= first) this.block++;
      const last = Math.min(end, blockStart[this.block + 1]);
      while (first < last && !late[columnOrder[first]]) first++;
      if (!this.columns(first, last)) return false;
      first = last;
    }
    return true;
  }

  private columns(first: number, end: number): boolean {
    const { arena, kernels, address, sparse, tape } = this.factors;
    const { threshold, zeroPivot } = this.tolerances;
    for (; first < end; first += STRIDE) {
      const last = Math.min(end, first + STRIDE);
      const flops = arena.heap.run(() =>
        tape
          ? kernels.replayLuColumns(address, tape, first, last, threshold / SLACK, zeroPivot)
          : kernels.refactorizeLuColumns(address, first, last, threshold / SLACK, zeroPivot),
      );
      if (flops < 0) return false;
      this.flops += flops;
      this.reporter.progress(last / sparse.pivot.length);
    }
    return true;
  }

  private denseColumns(tail: Tail): void {
    const { arena, kernels, address, work } = this.factors;
    const { first, rows } = tail;
    tail.fill((j) => {
      work.fill(0, first, first + rows);
      this.flops += arena.heap.run(() => kernels.reduceLuColumn(address, first + j));
      return first;
    }, work);
    work.fill(0, first, first + rows);
    this.factors.factorizeTail(tail, this.tolerances.zeroPivot);
  }
}
