// The words of portable code: TypeScript that the build also compiles to WebAssembly (docs/architecture.md).

/** A number that is a 32-bit integer. */
export type int = number;

/** An array that a compiled function only writes: what it held is lost. */
export type Out<Numbers> = Numbers;

/** An array that a compiled function works in: it holds nothing of use before or after. */
export type Work<Numbers> = Numbers;

/** Hears from a running function, and may stop it by throwing. */
export interface Listener {
  tell(event: int, value: number): void;
}

/** Compressed columns. */
export interface Pattern {
  readonly m: int;
  readonly n: int;
  readonly ptr: Int32Array;
  readonly row: Int32Array;
}

/** Compressed columns with values. */
export interface ValuedPattern extends Pattern {
  readonly val: Float64Array;
}
