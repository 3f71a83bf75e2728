import type { StoredFactors } from './stored-factors';

/** With more flops than this for each entry of U, the loops are long enough, and quicker than a tape. */
const MOST_FLOPS_PER_ENTRY = 7;
/** A tape is several times the size of the factors, and must not be what exhausts the memory. */
const MOST_BYTES = 2 ** 27;
const OPERATION_BYTES = 12;

/** Records src/kernels/assembly/sparse/tape.ts's operations, if that pays for factors that took these flops. */
export function recordTape(
  { arena, kernels, address, sparse, tails, values }: StoredFactors,
  flops: number,
): number | undefined {
  const columns = sparse.pivot.length;
  const headBytes = 8 + 4 * (columns + 1);
  const bytes = headBytes + OPERATION_BYTES * (values.length + Math.floor(flops / 2));
  if (flops > MOST_FLOPS_PER_ENTRY * sparse.upperIndex.length || bytes > MOST_BYTES) return undefined;
  const tape = arena.allocateIfRoom(bytes);
  if (tape === 0) return undefined;
  arena.heap.run(() => {
    let [first, at] = [0, tape + headBytes];
    for (const tail of tails) {
      at = kernels.recordLuColumns(address, tape, first, tail.first, at);
      first = tail.first + tail.columns;
    }
    kernels.recordLuColumns(address, tape, first, columns, at);
  });
  return tape;
}
