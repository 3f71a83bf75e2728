/** Tells the caller how far the work has come, and says whether to go on. Only the calling thread asks. */
export declare function progress(fraction: f64): bool;

/** Milliseconds on a steady clock. */
export declare function now(): f64;

/** C -= A B^T in a native library, or C = -A B^T. B is contiguous; the strides are in bytes. */
export declare function nativeProduct(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  overwrite: bool,
): void;
