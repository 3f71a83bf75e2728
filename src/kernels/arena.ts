import type { Heap } from './heap';
import type { KernelSet } from './kernel-set';
import { outOfMemoryError } from './outcome';

/** One owner's blocks in a heap, freed together: by `release`, or once the owner has been collected. */
export class Arena {
  readonly heap: Heap;
  private readonly blocks = new Set<number>();
  private readonly reusable = new Map<string, { address: number; bytes: number }>();
  private readonly unwatch: () => void;
  /** Frees what the kernels allocated for the owner. It must not refer to the owner. */
  beforeRelease?: () => void;

  constructor(
    private readonly kernels: KernelSet,
    owner: object,
  ) {
    this.heap = kernels.heap();
    this.unwatch = this.heap.orphans.watch(owner, this.release.bind(this), kernels.sweep);
  }

  /** A block with any contents. */
  allocate(bytes: number): number {
    this.heap.orphans.sweep();
    const address = this.heap.run((kernels) => kernels.allocateBytes(bytes));
    if (address === 0) throw outOfMemoryError();
    this.blocks.add(address);
    return address;
  }

  /** Gives a block back before the rest. Its address may come with either sign. */
  free(address: number): void {
    if (this.blocks.delete(address | 0)) this.heap.kernels.release(address);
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
    const { heap } = this;
    this.unwatch();
    if (!heap.broken) {
      this.beforeRelease?.();
      for (const address of this.blocks) heap.kernels.release(address);
    }
    this.beforeRelease = undefined;
    this.blocks.clear();
    this.reusable.clear();
    this.kernels.noteRelease(heap);
  }
}
