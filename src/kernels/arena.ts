import type { Heap } from './heap';
import type { KernelSet } from './kernel-set';
import { outOfMemoryError } from './outcome';
import { Tenancy } from './tenancy';

/**
 * One owner's blocks in a heap, freed together: by `release`, or once the arena has been collected. The arena is watched
 * and not its owner, because whatever a watched object refers to survives until a full collection.
 */
export class Arena {
  readonly heap: Heap;
  private readonly tenancy: Tenancy;
  private readonly reusable = new Map<string, { address: number; bytes: number }>();

  constructor(kernels: KernelSet) {
    this.heap = kernels.heap();
    this.tenancy = new Tenancy(this.heap, this, kernels.noteRelease);
  }

  /** Sets what frees the blocks that the kernels allocate for the owner. It must not refer to the owner. */
  beforeRelease(free: () => void): void {
    this.tenancy.beforeEnd = free;
  }

  /** A block with any contents. */
  allocate(bytes: number): number {
    const address = this.allocateIfRoom(bytes);
    if (address === 0) throw outOfMemoryError();
    return address;
  }

  /** The same, or 0. */
  allocateIfRoom(bytes: number): number {
    const address = this.heap.run((kernels) => kernels.allocateBytes(bytes));
    if (address !== 0) this.tenancy.blocks.add(address);
    return address;
  }

  /** Gives a block back before the rest. Its address may come with either sign. */
  free(address: number): void {
    if (this.tenancy.blocks.delete(address | 0)) this.heap.kernels.release(address);
  }

  /** The block kept under this name, replaced if it is too small. */
  reuse(name: string, bytes: number): number {
    const kept = this.reusable.get(name);
    if (kept && kept.bytes >= bytes) return kept.address;
    if (kept && this.reusable.delete(name)) this.free(kept.address);
    const address = this.allocate(bytes);
    this.reusable.set(name, { address, bytes });
    return address;
  }

  /** A block that holds these integers, then `spare` zeros. A record of integers and addresses is written this way too. */
  store(ints: ArrayLike<number>, spare = 0): number {
    const address = this.allocate(4 * (ints.length + spare));
    this.heap
      .ints(address, ints.length + spare)
      .fill(0, ints.length)
      .set(ints);
    return address;
  }

  release(): void {
    this.reusable.clear();
    this.tenancy.end();
  }
}
