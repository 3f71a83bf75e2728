import { scratchIntegers, scratchRealRoom, scratchRoom } from '../ordering/scratch';
import type { int } from '../portable/types';

/** Fills the start of a longer array with an old one. */
export function extended<Held extends Int32Array | Float64Array>(old: Held, to: Held): Held {
  to.set(old);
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
  private end: int = 0;

  constructor(
    lists: int,
    capacity: int,
    private readonly hasValues: boolean,
  ) {
    this.start = scratchIntegers(lists);
    this.length = scratchIntegers(lists);
    this.room = scratchIntegers(lists);
    this.index = scratchRoom(capacity);
    this.value = scratchRealRoom(hasValues ? capacity : 0);
  }

  /** Forgets every list. */
  clear(): void {
    this.end = 0;
  }

  /** Gives a list new room at the end, without its entries, and says where. It may replace `index` and `value`. */
  open(list: int, room: int): int {
    const { end } = this;
    if (end + room > this.index.length) this.enlarge(2 * (end + room));
    this.end = end + room;
    this.room[list] = room;
    return (this.start[list] = end);
  }

  /** Moves a list of this length to where it has room for as many entries again. */
  grow(list: int, length: int): void {
    const from = this.start[list];
    const to = this.open(list, 2 * length + 2);
    const { index, value } = this;
    for (let k = 0; k < length; k++) index[to + k] = index[from + k];
    if (this.hasValues) for (let k = 0; k < length; k++) value[to + k] = value[from + k];
  }

  private enlarge(capacity: int): void {
    this.index = extended(this.index, scratchRoom(capacity));
    if (this.hasValues) this.value = extended(this.value, scratchRealRoom(capacity));
  }
}
