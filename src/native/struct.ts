// C structures on 64-bit little-endian machines, read and written in place.
import type { NativeLibrary } from './library';

const BYTES = { char: 1, int: 4, long: 8, double: 8, pointer: 8 };
type Scalar = keyof typeof BYTES;
/** Members of one type, their names apart by spaces, and their length if they are arrays. */
type Members = readonly [type: Scalar, names: string, length?: number];

/** Where a structure's members lie. */
export interface Layout {
  readonly bytes: number;
  readonly members: Readonly<Record<string, { type: Scalar; offset: number; length: number }>>;
}

/** Lays members out as a C compiler does. They may be only the first of a structure that the library allocates. */
export function layoutOf(...declarations: Members[]): Layout {
  const members: Record<string, Layout['members'][string]> = {};
  let end = 0;
  for (const [type, names, length = 1] of declarations) {
    for (const name of names.split(' ')) {
      const offset = Math.ceil(end / BYTES[type]) * BYTES[type];
      members[name] = { type, offset, length };
      end = offset + length * BYTES[type];
    }
  }
  return { bytes: Math.ceil(end / 8) * 8, members };
}

/** One structure. Pass `data` to a function that takes its address. */
export class Struct {
  readonly data: DataView;
  /** The arrays that it points to, kept from the garbage collector. */
  private readonly held = new Map<string, ArrayBufferView | undefined>();

  /** Zeros of our own, of `layout.bytes` or more; or, given an address, the library's structure there. */
  constructor(
    private readonly library: NativeLibrary,
    private readonly layout: Layout,
    place: number | bigint = layout.bytes,
  ) {
    this.data = new DataView(
      typeof place === 'bigint' ? library.memoryAt(place, layout.bytes) : new ArrayBuffer(place),
    );
  }

  get(name: string): number {
    const { type, offset } = this.layout.members[name];
    if (type === 'int') return this.data.getInt32(offset, true);
    return type === 'double' ? this.data.getFloat64(offset, true) : Number(this.data.getBigInt64(offset, true));
  }

  /** Sets numbers, and points pointers at arrays or, for `undefined`, at nothing. */
  set(values: Record<string, number | ArrayBufferView | undefined>): this {
    for (const [name, value] of Object.entries(values)) {
      const { type, offset } = this.layout.members[name];
      if (typeof value !== 'number') {
        this.held.set(name, value);
        this.data.setBigUint64(offset, value ? this.library.addressOf(value) : 0n, true);
      } else if (type === 'int') this.data.setInt32(offset, value, true);
      else if (type === 'double') this.data.setFloat64(offset, value, true);
      else this.data.setBigInt64(offset, BigInt(value), true);
    }
    return this;
  }

  /** A view of an array member, or of the `count` numbers that a pointer points to. */
  ints(name: string, count = 0): Int32Array {
    return new Int32Array(...this.span(name, count, BYTES.int));
  }

  doubles(name: string, count = 0): Float64Array {
    return new Float64Array(...this.span(name, count, BYTES.double));
  }

  text(name: string): string {
    return String.fromCharCode(...new Uint8Array(...this.span(name, 0, BYTES.char))).split('\0')[0];
  }

  private span(name: string, count: number, size: number): [ArrayBufferLike, number, number] {
    const { type, offset, length } = this.layout.members[name];
    if (type !== 'pointer') return [this.data.buffer, offset, length];
    return [this.library.memoryAt(this.data.getBigUint64(offset, true), count * size), 0, count];
  }
}
