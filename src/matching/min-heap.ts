import { NONE } from '../ordering/graph';
import type { int } from '../portable/types';

/** Items 0 to n - 1 in a binary heap by `key`, which may fall while they are in it. */
export class MinHeap {
  size: int = 0;
  private readonly items: Int32Array;
  private readonly place: Int32Array;

  constructor(private readonly key: Float64Array) {
    this.items = new Int32Array(key.length);
    this.place = new Int32Array(key.length).fill(NONE);
  }

  /** Adds an item, or notes that its key has fallen. */
  offer(item: int): void {
    const { items, place, key } = this;
    let at = place[item] === NONE ? this.size++ : place[item];
    for (let above = (at - 1) >> 1; at > 0 && key[items[above]] > key[item]; at = above, above = (at - 1) >> 1) {
      place[(items[at] = items[above])] = at;
    }
    place[(items[at] = item)] = at;
  }

  /** Removes an item of the least key. The heap must not be empty. */
  pop(): int {
    const { items, place, key } = this;
    const least = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let below = 1; below < this.size; at = below, below = 2 * at + 1) {
      if (below + 1 < this.size && key[items[below + 1]] < key[items[below]]) below++;
      if (key[items[below]] >= key[last]) break;
      place[(items[at] = items[below])] = at;
    }
    place[(items[at] = last)] = at;
    place[least] = NONE;
    return least;
  }

  clear(): void {
    while (this.size > 0) this.place[this.items[--this.size]] = NONE;
  }
}
