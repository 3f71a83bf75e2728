// The blocked matrix product (Goto and van de Geijn, 2008). Each entry of C takes the same operations in the same
// order however the work is shared, so its bits do not depend on the threads.
import { PARTS, SCALAR } from 'arithmetic';
import { buffer, EDGE_TILE, own, PACKED_LEFT, PACKED_RIGHT, PRODUCT } from '../memory/workspace';
import { forEach, teamSize } from '../threads/loop';
import { subtractNatively, suitsNative } from './native';
import { packLeft, packRight } from './pack';
import { Product } from './product-type';
import { STEP_BYTES, subtractTiles, TILE_COLUMN_BYTES, TILE_COLUMNS, TILE_ROWS } from './tile';
import { trapezoidColumn, trapezoidStride } from './trapezoid';
import { accumulate, bytesOf, copy } from './vector';

/** A strip of this depth is 8 kB, and stays in the first-level cache. */
const SLAB_DEPTH: i32 = 256 / PARTS;
/** This much of packed A stays in the second-level cache while the strips of B pass over it. */
const LEFT_BLOCK_BYTES: usize = 192 * 1024;
/** A unit of this many columns of B takes 128 kB when packed. */
const WIDE_UNIT: i32 = 64;
const NARROW_UNIT: i32 = 16;
const PACKING_ROWS: i32 = 64;
/** Multiplications that take some 15 microseconds: less is done before another thread has fetched the operands. */
const WORTH_SHARING: f64 = 200_000;

/** This thread's product, with its shape set and no special case. Set the operands, then call `subtractProduct`. */
export function newProduct(rows: i32, columns: i32, depth: i32): Product {
  const product = changetype<Product>(own(PRODUCT));
  product.rows = rows;
  product.columns = columns;
  product.depth = depth;
  product.bStep = SCALAR;
  product.pivots = 0;
  product.hermitian = product.lower = product.overwrite = false;
  return product;
}

function packRows(argument: usize, index: i32): void {
  const product = changetype<Product>(argument);
  packLeft(product, index * PACKING_ROWS, min(product.rows, (index + 1) * PACKING_ROWS));
}

/** A tile that sticks out of C goes through a whole one. */
function subtractEdge(
  to: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  left: usize,
  right: usize,
  stripBytes: usize,
  overwrite: bool,
): void {
  const tile = own(EDGE_TILE);
  subtractTiles(tile, TILE_COLUMN_BYTES, 1, left, right, stripBytes, true);
  for (let j: usize = 0; j < <usize>columns; j++) {
    if (overwrite) copy(to + j * stride, tile + j * TILE_COLUMN_BYTES, bytesOf(rows));
    else accumulate(to + j * stride, tile + j * TILE_COLUMN_BYTES, bytesOf(rows));
  }
}

function updateUnit(argument: usize, index: i32): void {
  const product = changetype<Product>(argument);
  const rows = product.rows;
  const first = index * product.unit;
  const end = min(product.columns, first + product.unit);
  const stripBytes = <usize>product.slabDepth * STEP_BYTES;
  const overwrite = product.overwrite && product.slabStart == 0;
  const padded = product.cStride == 0;
  const stride = padded ? trapezoidStride(rows, first) : product.cStride;
  const c = padded ? trapezoidColumn(product.c, rows, first) : product.c + <usize>first * stride;
  const strips = (rows + TILE_ROWS - 1) / TILE_ROWS;
  const wholeStrips = padded ? strips : rows / TILE_ROWS;
  const blockStrips = <i32>(LEFT_BLOCK_BYTES / stripBytes);
  packRight(product, first, end, own(PACKED_RIGHT));

  for (let blockStart = product.lower ? first / TILE_ROWS : 0; blockStart < strips; blockStart += blockStrips) {
    const blockEnd = min(strips, blockStart + blockStrips);
    let right = own(PACKED_RIGHT);
    for (let j = first; j < end; j += TILE_COLUMNS) {
      const column = c + <usize>(j - first) * stride;
      let strip = product.lower ? max(blockStart, j / TILE_ROWS) : blockStart;
      const whole = min(blockEnd, wholeStrips) - strip;
      if (whole > 0 && (padded || j + TILE_COLUMNS <= end)) {
        subtractTiles(
          column + <usize>strip * TILE_COLUMN_BYTES,
          stride,
          whole,
          product.packed + <usize>strip * stripBytes,
          right,
          stripBytes,
          overwrite,
        );
        strip += whole;
      }
      for (; strip < blockEnd; strip++) {
        const height = min(TILE_ROWS, rows - strip * TILE_ROWS);
        const left = product.packed + <usize>strip * stripBytes;
        subtractEdge(
          column + <usize>strip * TILE_COLUMN_BYTES,
          stride,
          height,
          min(TILE_COLUMNS, end - j),
          left,
          right,
          stripBytes,
          overwrite,
        );
      }
      right += stripBytes;
    }
  }
}

/** Does the product, which must have some depth if it overwrites. Says whether there was room. */
export function subtractProduct(product: Product): bool {
  const rows = product.rows;
  const columns = product.columns;
  const depth = product.depth;
  if (rows <= 0 || columns <= 0 || depth <= 0) return true;
  if (suitsNative(product)) {
    subtractNatively(product);
    return true;
  }
  const slabs = (depth + SLAB_DEPTH - 1) / SLAB_DEPTH;
  const slabDepth = (depth + slabs - 1) / slabs;
  product.packed = buffer(PACKED_LEFT, <u64>(rows / TILE_ROWS + 1) * slabDepth * STEP_BYTES);
  if (!product.packed) return false;
  const share = <f64>rows * columns * slabDepth > WORTH_SHARING;
  product.unit = share && teamSize() > 1 && columns < 8 * WIDE_UNIT * teamSize() ? NARROW_UNIT : WIDE_UNIT;
  for (let start = 0; start < depth; start += slabDepth) {
    product.slabStart = start;
    product.slabDepth = min(slabDepth, depth - start);
    forEach((rows + PACKING_ROWS - 1) / PACKING_ROWS, packRows, changetype<usize>(product), share);
    forEach((columns + product.unit - 1) / product.unit, updateUnit, changetype<usize>(product), share);
  }
  return true;
}
