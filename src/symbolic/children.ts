import { NONE } from '../ordering/graph';
import { scratchIntegers, scratchRoom } from '../ordering/scratch';
import type { int } from '../portable/types';

/** The children of each node of a forest, in linked lists. */
export class ChildLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** What `sort` last listed. */
  readonly sorted: Int32Array;

  constructor(nodeCount: int) {
    this.first = scratchRoom(nodeCount).fill(NONE);
    this.next = scratchIntegers(nodeCount);
    this.sorted = scratchIntegers(nodeCount);
  }

  add(parent: int, child: int): void {
    this.next[child] = this.first[parent];
    this.first[parent] = child;
  }

  /** Lists a node's children in `sorted`, from the largest key to the smallest, and returns how many there are. */
  sort(node: int, key: Float64Array): int {
    const { next, sorted } = this;
    let count = 0;
    for (let child = this.first[node]; child !== NONE; child = next[child]) sorted[count++] = child;
    // Shell's method, which on a short list is a plain insertion sort.
    let gap = 1;
    while (9 * gap < count >> 1) gap = 3 * gap + 1;
    for (; gap > 1; gap = Math.trunc(gap / 3)) sortWithGap(sorted, count, gap, key);
    sortWithGap(sorted, count, 1, key);
    return count;
  }
}

function sortWithGap(items: Int32Array, count: int, gap: int, key: Float64Array): void {
  for (let k = gap; k < count; k++) {
    const item = items[k];
    let at = k;
    for (; at >= gap && key[items[at - gap]] < key[item]; at -= gap) items[at] = items[at - gap];
    items[at] = item;
  }
}
