import { RowBuilder, type Rows } from '../rows';
import type { Space } from '../space';

/** The product of sparse matrices, a row at a time through all of them, so that no partial product is stored. */
export function product(space: Space, left: Rows, others: readonly Rows[], capacity: number): Rows {
  const { kernels } = space;
  const { n } = others.at(-1)!;
  const widest = Math.max(...others.map((matrix) => matrix.n));
  const result = new RowBuilder(left.m, n, capacity + n, space);
  const places = space.ints(widest).fill(0);
  const partial = others.slice(0, -1).map((matrix) => [space.ints(matrix.n), space.doubles(matrix.n)]);
  // Reading a view's address is slow, so each is read once. The last stage writes to the result.
  const stages = others.map(({ ptr, col, val }, stage) => ({
    ptr: ptr.byteOffset,
    col: col.byteOffset,
    val: val.byteOffset,
    used: partial[stage]?.[0].byteOffset ?? 0,
    values: partial[stage]?.[1].byteOffset ?? 0,
  }));
  const placesAt = places.byteOffset;
  const [leftCol, leftVal] = [left.col.byteOffset, left.val.byteOffset];
  let [resultCol, resultVal] = [result.col.byteOffset, result.val.byteOffset];
  for (let i = 0; i < left.m; result.endRow(), i++) {
    if (result.reserve(n)) [resultCol, resultVal] = [result.col.byteOffset, result.val.byteOffset];
    let size = left.ptr[i + 1] - left.ptr[i];
    let rows = leftCol + 4 * left.ptr[i];
    let weights = leftVal + 8 * left.ptr[i];
    for (let stage = 0; stage < stages.length; stage++) {
      const { ptr, col, val, used, values } = stages[stage];
      const nextRows = used || resultCol + 4 * result.size;
      const nextWeights = values || resultVal + 8 * result.size;
      size = kernels.combineRows(size, rows, weights, ptr, col, val, placesAt, nextRows, nextWeights);
      rows = nextRows;
      weights = nextWeights;
    }
    result.size += size;
  }
  space.free(places, ...partial.flat());
  return result.finish();
}

/** The coarse matrix `R A P`. */
export function galerkinProduct(space: Space, restriction: Rows, matrix: Rows, interpolation: Rows): Rows {
  // A coarse row is seldom three times as long as a fine one.
  const capacity = Math.ceil((3 * matrix.col.length * restriction.m) / matrix.m);
  return product(space, restriction, [matrix, interpolation], capacity);
}
