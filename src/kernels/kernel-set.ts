import { messageOf } from '../contract/error';
import type { NativeKernels } from '../contract/kernel-provider';
import type { Field } from '../matrix/types';
import { rouseCollector } from './collector';
import { Heap, type NativeBacking } from './heap';
import { Team } from './team';

const MB = 2 ** 20;
/** A heap that holds this much for others takes no new owner, so each large matrix has its own 4 GiB. */
const CROWDED_BYTES = 64 * MB;
/** So many owners at once have probably been forgotten. Their heap is crowded sooner, and weighed at each step of growth. */
const MANY_OWNERS = 64;
const CROWDED_BY_MANY_BYTES = 32 * MB;
const WEIGHING_STEP_BYTES = 12 * MB;
/** First touches of fresh pages are slow, so an empty heap waits this long for another matrix before it goes. */
const IDLE_MS = 10_000;

/** The kernels for one field: compiled at first use, with the heap that new owners get. */
export class KernelSet {
  private readonly backed = new Map<NativeKernels, KernelSet>();
  private module?: WebAssembly.Module;
  private current?: Heap;
  private bytesAtWeighing = 0;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly field: Field,
    private readonly binary: () => BufferSource,
    private readonly native?: NativeBacking,
  ) {}

  /** As `control.kernels` and `inform.kernels` name them. */
  get name(): string {
    return this.native?.provider.name ?? 'wasm';
  }

  /** The same kernels on heaps of their own, where a native library does the large products. */
  backedBy(provider: NativeKernels, location: unknown): KernelSet {
    const { field, binary, backed } = this;
    if (!backed.has(provider)) backed.set(provider, new KernelSet(field, binary, { provider, location, field }));
    return backed.get(provider)!;
  }

  /** Why the kernels cannot run here, or `undefined`. */
  unavailable(): string | undefined {
    if (typeof WebAssembly === 'undefined') return 'this JavaScript engine runs without WebAssembly';
    try {
      this.heap();
      return undefined;
    } catch (error) {
      return `WebAssembly with SIMD and shared memory is forbidden or missing here (${messageOf(error)})`;
    }
  }

  /** The heap for a new owner. */
  heap(): Heap {
    this.module ??= new WebAssembly.Module(this.binary());
    const isSuccessor = this.current !== undefined;
    if (this.current && this.takesOwner(this.current)) this.weigh(this.current);
    else {
      this.replaceHeap(new Heap(this.module, this.native, isSuccessor));
      if (isSuccessor) rouseCollector();
    }
    return this.current!;
  }

  /** The latest heap, however crowded: memory that is given back at once makes no owner. */
  heapToBorrowFrom(): Heap {
    return this.current?.broken === false ? this.current : this.heap();
  }

  /** Call this when an owner has left. WebAssembly memory never shrinks, so a large idle heap is dropped whole. */
  readonly noteRelease = (heap: Heap): void => {
    if (heap !== this.current || heap.memory.buffer.byteLength <= CROWDED_BYTES) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.replaceHeap(undefined), IDLE_MS);
    this.idleTimer.unref?.();
  };

  private takesOwner({ broken, kernels, tenancies, borrowedBytes }: Heap): boolean {
    return (
      !broken &&
      kernels.bytesInUse() - borrowedBytes <= (tenancies.size < MANY_OWNERS ? CROWDED_BYTES : CROWDED_BY_MANY_BYTES)
    );
  }

  private weigh(heap: Heap): void {
    const bytes = heap.kernels.bytesInUse() - heap.borrowedBytes;
    const isDue = heap.tenancies.size >= MANY_OWNERS && bytes > this.bytesAtWeighing + WEIGHING_STEP_BYTES;
    if (isDue || bytes < this.bytesAtWeighing) this.bytesAtWeighing = bytes;
    if (isDue) rouseCollector();
  }

  /** From now on only its owners keep the last heap, so it goes with them even if the event loop never turns. */
  private replaceHeap(next: Heap | undefined): void {
    const last = this.current;
    this.current = next;
    clearTimeout(this.idleTimer);
    last?.tenancies.forEach((tenancy) => tenancy.stopWatching());
    if (last) Team.existing(last)?.dismiss();
  }
}
