// The allocator that all threads and the TypeScript side share: boundary tags, and free lists by size class.
import { spinUntil } from '../threads/patience';
import { HEAP_BINS, HEAP_IN_USE, HEAP_LAST_SIZE, HEAP_LOCK, HEAP_START, HEAP_TOP, PAGES } from './layout';

/** Stands before each block. Sizes include it. Two free blocks are never neighbours, and the last is never free. */
@unmanaged
class Block {
  size: u32;
  previousSize: u32;
  /** IN_USE, or the next in its free list. */
  next: usize;
  /** The address of the word that points to this free block. */
  link: usize;
}

const HEADER: u32 = 16;
const IN_USE: usize = 1;
const BINS: u32 = 128;
const PAGE: u64 = 65536;
/** One page short of 4 GiB, so that the end of a block is an address too. */
const MOST_PAGES: u64 = 65535;

function block(address: usize): Block {
  return changetype<Block>(address);
}

/** Four classes for each power of two. */
function binOf(size: u32): u32 {
  const exponent: u32 = 31 - clz(size);
  return exponent * 4 + ((size >> (exponent - 2)) & 3);
}

function lock(): void {
  while (atomic.cmpxchg<i32>(HEAP_LOCK, 0, 1)) spinUntil(HEAP_LOCK, 0);
}

function unlock(): void {
  atomic.store<i32>(HEAP_LOCK, 0);
}

/** An engine may check bounds against a size that another thread has since grown; growing by nothing renews it. */
export function syncMemory(): void {
  if (atomic.load<i32>(PAGES) > memory.size()) memory.grow(0);
}

function enlist(address: usize, size: u32): void {
  const head: usize = HEAP_BINS + 4 * binOf(size);
  const first = load<usize>(head);
  block(address).size = block(address + size).previousSize = size;
  block(address).next = first;
  block(address).link = head;
  if (first) block(first).link = address + offsetof<Block>('next');
  store<usize>(head, address);
}

function unlist(free: Block): void {
  store<usize>(free.link, free.next);
  if (free.next) block(free.next).link = free.link;
}

function takeFree(size: u32): usize {
  for (let bin = binOf(size); bin < BINS; bin++) {
    let address = load<usize>(HEAP_BINS + 4 * bin);
    // Only the first class can hold blocks that are too small, and a long search of it is not worth the time.
    for (let tries = 0; address && block(address).size < size; tries++) address = tries < 8 ? block(address).next : 0;
    if (!address) continue;
    unlist(block(address));
    const rest = block(address).size - size;
    if (rest >= 4 * HEADER) {
      block(address).size = block(address + size).previousSize = size;
      enlist(address + size, rest);
    }
    return address;
  }
  return 0;
}

function takeFromTop(size: u32): usize {
  const address = max(load<usize>(HEAP_TOP), HEAP_START);
  const needed = (<u64>address + size + PAGE - 1) / PAGE;
  const present = <u64>memory.size();
  if (needed > present) {
    // Growing is slow, and pages cost nothing until they are touched.
    const wanted = min(MOST_PAGES, needed + needed / 4);
    if (needed > MOST_PAGES || (memory.grow(<i32>(wanted - present)) < 0 && memory.grow(<i32>(needed - present)) < 0))
      return 0;
    atomic.store<i32>(PAGES, memory.size());
  }
  block(address).size = size;
  block(address).previousSize = load<u32>(HEAP_LAST_SIZE);
  store<u32>(HEAP_LAST_SIZE, size);
  store<usize>(HEAP_TOP, address + size);
  return address;
}

/** A 16-byte-aligned block with any contents, or 0 if there is no room. */
export function allocate(bytes: u64): usize {
  if (bytes > (MOST_PAGES - 1) * PAGE) return 0;
  const size = (<u32>bytes + 2 * HEADER - 1) & ~(HEADER - 1);
  lock();
  syncMemory();
  let address = takeFree(size);
  if (!address) address = takeFromTop(size);
  if (address) {
    block(address).next = IN_USE;
    store<u32>(HEAP_IN_USE, load<u32>(HEAP_IN_USE) + block(address).size);
  }
  unlock();
  return address ? address + HEADER : 0;
}

/** Frees a block; 0 is allowed. */
export function release(pointer: usize): void {
  if (!pointer) return;
  lock();
  syncMemory();
  let address = pointer - HEADER;
  let size = block(address).size;
  store<u32>(HEAP_IN_USE, load<u32>(HEAP_IN_USE) - size);
  const previous = address - block(address).previousSize;
  if (previous != address && block(previous).next != IN_USE) {
    unlist(block(previous));
    size += block(previous).size;
    address = previous;
  }
  if (address + size == load<usize>(HEAP_TOP)) {
    store<usize>(HEAP_TOP, address);
    store<u32>(HEAP_LAST_SIZE, block(address).previousSize);
  } else {
    const next = block(address + size);
    if (next.next != IN_USE) {
      unlist(next);
      size += next.size;
    }
    enlist(address, size);
  }
  unlock();
}

/** The bytes that a block can hold. */
export function capacityOf(pointer: usize): usize {
  return block(pointer - HEADER).size - HEADER;
}

export function bytesInUse(): f64 {
  return <f64>load<u32>(HEAP_IN_USE);
}
