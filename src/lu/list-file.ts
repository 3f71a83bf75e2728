import type { Scratch } from '../ordering/scratch';

/** A longer array that starts with the first `used` numbers of this one. */
export function extended<Numbers extends Int32Array | Float64Array>(old: Numbers, used: number, to: Numbers): Numbers {
  to.set(old.subarray(0, used));
  return to;
}

/**
 * Growing lists of indices, with or without values, in one array. A full list moves to the end with twice the room.
 * The gaps add up to less than the room in use, so they are never collected.
 */
export class ListFile {
  readonly start: Int32Array;
  readonly length: Int32Array;
  readonly room: Int32Array;
  index: Int32Array;
  value: Float64Array;
  private end = 0;

  constructor(
    lists: number,
    capacity: number,
    private readonly hasValues: boolean,
    private readonly scratch: Scratch,
  ) {
    this.start = scratch.integers(lists);
    this.length = scratch.integers(lists);
    this.room = scratch.integers(lists);
    this.index = scratch.integers(capacity);
    this.value = scratch.reals(hasValues ? capacity : 0);
  }

  /** Forgets every list. */
  clear(): void {
    this.end = 0;
  }

  /** Gives a list new room at the end, without its entries, and says where. It may replace `index` and `value`. */
  open(list: number, room: number): number {
    const { end } = this;
    if (end + room > this.index.length) this.enlarge(2 * (end + room));
    this.end = end + room;
    this.room[list] = room;
    return (this.start[list] = end);
  }

  /** Moves a list of this length to where it has room for as many entries again. */
  grow(list: number, length: number): void {
    const from = this.start[list];
    const to = this.open(list, 2 * length + 2);
    const { index, value } = this;
    for (let k = 0; k < length; k++) index[to + k] = index[from + k];
    if (this.hasValues) for (let k = 0; k < length; k++) value[to + k] = value[from + k];
  }

  private enlarge(capacity: number): void {
    this.index = extended(this.index, this.end, this.scratch.integers(capacity));
    if (this.hasValues) this.value = extended(this.value, this.end, this.scratch.reals(capacity));
  }
}
