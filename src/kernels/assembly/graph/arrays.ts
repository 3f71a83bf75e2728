// Unchecked arrays that are nothing but an address. Graph code indexes too much to read well with `intAt`.

@unmanaged
export class Ints {
  [key: number]: i32;

  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }

  /** The array that starts `length` integers further on. */
  @inline after(length: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + ((<usize>length) << 2));
  }

  /** Sets the first `length` to 0 or to -1. */
  @inline reset(length: i32, value: i32): void {
    memory.fill(changetype<usize>(this), <u8>value, (<usize>length) << 2);
  }
}

@unmanaged
export class Bytes {
  [key: number]: i32;

  @inline @operator('[]') get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + <usize>index);
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + <usize>index, value);
  }

  @inline copy(source: Bytes, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), length);
  }
}

/** The integers that follow a record in its block. */
export function intsAfter<Record>(record: Record): Ints {
  return changetype<Ints>(changetype<usize>(record) + offsetof<Record>());
}
