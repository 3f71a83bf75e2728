import type { Heap } from './heap';

/** One for the process: V8 stops all finalizers, the caller's too, if a registry with work waiting is itself collected. */
const forgotten = /* @__PURE__ */ new FinalizationRegistry<Tenancy>((tenancy) => tenancy.end());

/** What an arena holds in its heap. It outlives the arena, so nothing in it may lead there. */
export class Tenancy {
  readonly blocks = new Set<number>();
  /** Frees what the kernels allocated for the arena. */
  beforeEnd?: () => void;

  /** Ends by itself once `arena` has been collected. */
  constructor(
    private readonly heap: Heap,
    arena: object,
    private readonly afterEnd: (heap: Heap) => void,
  ) {
    heap.tenancies.add(this);
    forgotten.register(arena, this, this);
  }

  /** The registry keeps a heap until the event loop turns, so one that is to be collected whole must leave it. */
  stopWatching(): void {
    this.heap.tenancies.delete(this);
    forgotten.unregister(this);
  }

  end(): void {
    const { heap } = this;
    this.stopWatching();
    if (!heap.broken) {
      this.beforeEnd?.();
      for (const address of this.blocks) heap.kernels.release(address);
    }
    this.beforeEnd = undefined;
    this.blocks.clear();
    this.afterEnd(heap);
  }
}
