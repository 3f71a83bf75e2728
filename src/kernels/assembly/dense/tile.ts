import { PARTS } from 'arithmetic';

/** A tile is 4 x 4 reals: its eight sums, two operands and a factor fit the sixteen vector registers. */
export const TILE_ROWS: i32 = 4 / PARTS;
export const TILE_COLUMNS: i32 = 4;
export const TILE_COLUMN_BYTES: usize = 32;
/** The bytes that one step of depth takes in a packed strip of either operand. */
export const STEP_BYTES: usize = 32 * PARTS;

function subtractColumn(to: usize, low: v128, high: v128, overwrite: bool): void {
  v128.store(to, f64x2.sub(overwrite ? f64x2.splat(0) : v128.load(to), low));
  v128.store(to, f64x2.sub(overwrite ? f64x2.splat(0) : v128.load(to, 16), high), 16);
}

/** Subtracts from `count` tiles, one below the other, the products of as many packed strips with one packed strip. */
export function subtractTiles(
  to: usize,
  stride: usize,
  count: i32,
  left: usize,
  right: usize,
  stripBytes: usize,
  overwrite: bool,
): void {
  const end = right + stripBytes;
  for (; count > 0; count--) {
    let low0 = f64x2.splat(0);
    let low1 = low0,
      low2 = low0,
      low3 = low0,
      high0 = low0,
      high1 = low0,
      high2 = low0,
      high3 = low0;
    let step = right;
    do {
      const low = v128.load(left);
      const high = v128.load(left, 16);
      let factor = v128.load64_splat(step);
      low0 = f64x2.add(low0, f64x2.mul(low, factor));
      high0 = f64x2.add(high0, f64x2.mul(high, factor));
      factor = v128.load64_splat(step, 8);
      low1 = f64x2.add(low1, f64x2.mul(low, factor));
      high1 = f64x2.add(high1, f64x2.mul(high, factor));
      factor = v128.load64_splat(step, 16);
      low2 = f64x2.add(low2, f64x2.mul(low, factor));
      high2 = f64x2.add(high2, f64x2.mul(high, factor));
      factor = v128.load64_splat(step, 24);
      low3 = f64x2.add(low3, f64x2.mul(low, factor));
      high3 = f64x2.add(high3, f64x2.mul(high, factor));
      left += 32;
      step += 32;
    } while (step != end);
    subtractColumn(to, low0, high0, overwrite);
    subtractColumn(to + stride, low1, high1, overwrite);
    subtractColumn(to + 2 * stride, low2, high2, overwrite);
    subtractColumn(to + 3 * stride, low3, high3, overwrite);
    to += TILE_COLUMN_BYTES;
  }
}
