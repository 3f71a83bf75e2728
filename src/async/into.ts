import { nextTurn } from '../platform/channel';

/** 8 MB, which takes a few milliseconds even on pages that were never touched. */
const ENTRIES_A_TURN = 2 ** 20;

/** The solution, in the caller's array if there is one. */
export async function delivered(x: Float64Array, into: Float64Array | undefined): Promise<Float64Array> {
  for (let start = 0; into && start < x.length; start += ENTRIES_A_TURN) {
    if (start > 0) await nextTurn();
    into.set(x.subarray(start, start + ENTRIES_A_TURN), start);
  }
  return into ?? x;
}
