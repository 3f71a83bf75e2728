import { scratchRoom } from '../ordering/scratch';
import type { int } from '../portable/types';

/** Rows or columns in circular lists by their number of entries. Node `items + count` heads the list of a count. */
export class CountLists {
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** How many items are listed. */
  size: int = 0;
  private least: int = 0;
  /** Heads are set up as counts reach them: most never are. */
  private heads: int = 0;

  constructor(
    readonly items: int,
    largestCount: int,
  ) {
    this.next = scratchRoom(items + largestCount + 1);
    this.previous = scratchRoom(items + largestCount + 1);
  }

  /** Puts an item first in the list of its count. */
  insert(item: int, count: int): void {
    const { next, previous, items } = this;
    for (; this.heads <= count; this.heads++) next[items + this.heads] = items + this.heads;
    const head = items + count;
    const first = next[head];
    next[item] = first;
    previous[item] = head;
    next[head] = previous[first] = item;
    if (this.size++ === 0 || count < this.least) this.least = count;
  }

  remove(item: int): void {
    const { next, previous } = this;
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
    this.size--;
  }

  /** The first item of a count. A list ends at a node that is not below `items`. */
  first(count: int): int {
    return count < this.heads ? this.next[this.items + count] : this.items;
  }

  /** The least count of any item. There must be one. */
  leastCount(): int {
    while (this.next[this.items + this.least] >= this.items) this.least++;
    return this.least;
  }
}
