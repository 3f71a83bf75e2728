/** C -= A D B^T, with column-major C and A. All strides are in bytes. */
@unmanaged
export class Product {
  rows: i32;
  columns: i32;
  depth: i32;
  c: usize;
  /** 0 where C is a trapezoid of order `rows`. */
  cStride: usize;
  a: usize;
  aStride: usize;
  b: usize;
  /** Between the rows of B, which match the columns of C; and between its columns. */
  bStep: usize;
  bStride: usize;
  /** D, or 0 for the identity. With D, the rows of B are contiguous. */
  pivots: usize;
  /** B D is conjugated. */
  hermitian: bool;
  /** Only the lower triangle of C is needed. Entries above the diagonal may be written too. */
  lower: bool;
  /** C starts as zero, whatever it holds. */
  overwrite: bool;
  /** The slab of depth that is under way, and A's part of it, packed. */
  slabStart: i32;
  slabDepth: i32;
  packed: usize;
  /** The columns of C in one step of the loop over them. */
  unit: i32;
}
