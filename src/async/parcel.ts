// A call's arguments on their way to a worker. They are not judged here: the worker gives the synchronous call's errors.
import { isArrayLike } from '../matrix/arrays';
import { cannotCross } from './errors';

/** Copying this many entries takes well under a millisecond, even from a plain array. */
const SLICE_LENGTH = 2 ** 14;
/** The arguments, the options, the control, a back-end's options, and theirs. Nothing deeper is read. */
const DEPTH = 5;
/** A class may give these by getters, which no loop over its keys finds. */
const MATRIX_KEYS = 'type n m symmetry field indexBase row col ptr val variables'.split(' ');

export type Packed =
  | { readonly value: unknown }
  | { readonly long: number }
  | { readonly url: string }
  | { readonly callable: true }
  | { readonly list: Packed[] }
  | { readonly record: [string, Packed][] };

/** A stretch of the long array with this number. */
export interface Slice {
  readonly long: number;
  readonly start: number;
  readonly total: number;
  readonly entries: ArrayLike<unknown>;
}

const isTyped = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && 'length' in value;

/** A view would take its whole buffer along, and a Buffer's own `slice` is a view. */
function copyOf(array: ArrayLike<unknown>, start: number, end: number): ArrayLike<unknown> {
  return isTyped(array)
    ? Float64Array.prototype.slice.call(array, start, end)
    : Array.prototype.slice.call(array, start, end);
}

/** The arguments as they are now, but for their long arrays, which are read slice by slice. */
export class Parcel {
  readonly packed: Packed;
  private readonly long: ArrayLike<unknown>[] = [];

  constructor(given: readonly unknown[]) {
    this.packed = { list: given.map((each) => this.pack(each, DEPTH)) };
  }

  *slices(): Generator<Slice> {
    for (const [long, array] of this.long.entries())
      for (let start = 0; start < array.length; start += SLICE_LENGTH)
        yield { long, start, total: array.length, entries: copyOf(array, start, start + SLICE_LENGTH) };
  }

  private pack(value: unknown, depth: number): Packed {
    if (typeof value === 'function') return { callable: true };
    if (typeof value !== 'object' || value === null) return { value };
    if (value instanceof URL) return { url: value.href };
    if (isArrayLike(value))
      return value.length > SLICE_LENGTH
        ? { long: this.long.push(value) - 1 }
        : { value: copyOf(value, 0, value.length) };
    const record = value as Record<string, unknown>;
    if (record.type === 'streamed')
      throw cannotCross("A matrix of type 'streamed'", 'Pass its arrays, or call initialize in a worker of your own.');
    const keys = new Set('type' in record ? MATRIX_KEYS.filter((key) => key in record) : []);
    for (const key in record) keys.add(key);
    return { record: depth === 0 ? [] : [...keys].map((key) => [key, this.pack(record[key], depth - 1)]) };
  }
}

/** The receiving end of a parcel. */
export class Inbox {
  private readonly long: ArrayLike<unknown>[] = [];

  get hasLongArrays(): boolean {
    return this.long.length > 0;
  }

  add({ long, start, total, entries }: Slice): void {
    if (start === 0) this.long[long] = isTyped(entries) ? new (entries.constructor as typeof Float64Array)(total) : [];
    const whole = this.long[long] as Float64Array | unknown[];
    if (isTyped(whole)) whole.set(entries as Float64Array, start);
    else for (let k = 0; k < entries.length; k++) whole.push(entries[k]);
  }

  unpack(packed: Packed): unknown {
    if ('value' in packed) return packed.value;
    if ('long' in packed) return this.long[packed.long];
    if ('url' in packed) return new URL(packed.url);
    if ('callable' in packed) return () => {};
    if ('list' in packed) return packed.list.map((each) => this.unpack(each));
    return Object.fromEntries(packed.record.map(([key, each]) => [key, this.unpack(each)]));
  }
}

/** A copy of plain data, whose typed arrays have buffers of their own. These are listed, so that they can be moved. */
export function movable<Value>(value: Value, buffers: ArrayBuffer[]): Value {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (!isTyped(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, movable(each, buffers)])) as Value;
  const copy = value.slice();
  buffers.push(copy.buffer);
  return copy as Value;
}
