// What each thread keeps to itself during a run: a fixed area, buffers that grow, and a cache of small blocks, so
// that a small front takes no lock and finds its memory in cache.
import { allocate, capacityOf, release } from './heap';

// Buffers, by what they hold.
export const PACKED_LEFT: usize = 0;
export const COLUMNS: usize = 1;
export const RUNS: usize = 2;
export const PLACES: usize = 3;
const BUFFERS: usize = 4;

const SMALLEST_CLASS: u32 = 6;
const LARGEST_CLASS: u32 = 18;
const KEPT_PER_CLASS: u32 = 16;

// Places in the fixed area.
const BUFFER_TABLE: usize = 0;
const CACHE_TABLE: usize = 64;
export const PRODUCT: usize = 256;
export const PANEL: usize = 384;
export const EXTENSION: usize = 512;
export const EDGE_TILE: usize = 640;
export const COEFFICIENTS: usize = 1024;
export const PACKED_RIGHT: usize = 4096;
export const PACKED_RIGHT_BYTES: usize = 256 * 1024;

let area: usize = 0;

/** The address of a place in this thread's fixed area. */
export function own(place: usize): usize {
  return area + place;
}

/** Says whether there was room. */
export function openWorkspace(): bool {
  if (area) return true;
  area = allocate(PACKED_RIGHT + PACKED_RIGHT_BYTES);
  if (area) for (let at: usize = 0; at < PRODUCT; at += 8) store<u64>(area + at, 0);
  return area != 0;
}

export function closeWorkspace(): void {
  release(area);
  area = 0;
}

/** Returns all but the fixed area to the heap. */
export function trimWorkspace(): void {
  for (let which: usize = 0; which < BUFFERS; which++) {
    release(load<usize>(area + BUFFER_TABLE + 4 * which));
    store<usize>(area + BUFFER_TABLE + 4 * which, 0);
  }
  for (let sizeClass = SMALLEST_CLASS; sizeClass <= LARGEST_CLASS; sizeClass++) {
    while (load<usize>(area + CACHE_TABLE + 8 * sizeClass)) release(takeBlock(1 << sizeClass));
  }
}

/** One of the buffers, with at least this room and any contents; or 0. */
export function buffer(which: usize, bytes: u64): usize {
  const slot = area + BUFFER_TABLE + 4 * which;
  const present = load<usize>(slot);
  if (present && capacityOf(present) >= bytes) return present;
  release(present);
  store<usize>(slot, allocate(bytes + bytes / 2 + 4096));
  return load<usize>(slot);
}

/** A short-lived block that any thread may give back, or 0. */
export function takeBlock(bytes: u64): usize {
  if (bytes > 1 << LARGEST_CLASS) return allocate(bytes);
  const sizeClass: u32 = 32 - clz(max(<u32>bytes, 1 << SMALLEST_CLASS) - 1);
  const slot = area + CACHE_TABLE + 8 * sizeClass;
  const first = load<usize>(slot);
  if (!first) return allocate(1 << sizeClass);
  store<usize>(slot, load<usize>(first));
  store<u32>(slot, load<u32>(slot, 4) - 1, 4);
  return first;
}

export function giveBlock(pointer: usize): void {
  if (!pointer) return;
  const sizeClass: u32 = 31 - clz(<u32>capacityOf(pointer));
  const slot = area + CACHE_TABLE + 8 * sizeClass;
  if (sizeClass > LARGEST_CLASS || load<u32>(slot, 4) == KEPT_PER_CLASS) return release(pointer);
  store<usize>(pointer, load<usize>(slot));
  store<usize>(slot, pointer);
  store<u32>(slot, load<u32>(slot, 4) + 1, 4);
}
