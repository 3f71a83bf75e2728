import { NONE } from '../ordering/graph';
import type { Scratch } from '../ordering/scratch';

/** The children of each node of a forest, in linked lists. */
export class ChildLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** What `sort` last listed. */
  readonly sorted: Int32Array;

  constructor(nodeCount: number, scratch: Scratch) {
    this.first = scratch.integers(nodeCount).fill(NONE);
    this.next = scratch.integers(nodeCount);
    this.sorted = scratch.integers(nodeCount);
  }

  add(parent: number, child: number): void {
    this.next[child] = this.first[parent];
    this.first[parent] = child;
  }

  /** Lists a node's children in `sorted`, from the largest key to the smallest, and returns how many there are. */
  sort(node: number, key: Float64Array): number {
    const { next, sorted } = this;
    let count = 0;
    for (let child = this.first[node]; child !== NONE; child = next[child]) sorted[count++] = child;
    if (count > 24) sortLong(sorted.subarray(0, count), key);
    else sortShort(sorted, count, key);
    return count;
  }
}

function sortLong(items: Int32Array, key: Float64Array): void {
  if (items.some((item, k) => k > 0 && key[items[k - 1]] < key[item])) items.sort((a, b) => key[b] - key[a]);
}

function sortShort(items: Int32Array, count: number, key: Float64Array): void {
  for (let k = 1; k < count; k++) {
    const item = items[k];
    let at = k;
    for (; at > 0 && key[items[at - 1]] < key[item]; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
