import type { NativeKernels } from '../contract/kernel-provider';
import type { Field } from '../matrix/types';
import { decodeBytes } from './binary-text';
import { Heap, type NativeBacking } from './heap';
import { messageOf } from '../contract/error';

/** A heap that holds this much for others takes no new owner, so each large matrix has its own 4 GiB. */
const CROWDED_BYTES = 64 * 2 ** 20;
/** First touches of fresh pages are slow, so an empty heap waits this long for another matrix before it goes. */
const IDLE_MS = 10_000;

/** The kernels for one field: compiled at first use, with the heap that new owners get. */
export class KernelSet {
  private readonly backed = new Map<NativeKernels, KernelSet>();
  private module?: WebAssembly.Module;
  private current?: Heap;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly field: Field,
    private readonly encoded: string,
    private readonly native?: NativeBacking,
  ) {}

  /** As `control.kernels` and `inform.kernels` name them. */
  get name(): string {
    return this.native?.provider.name ?? 'wasm';
  }

  /** The same kernels on heaps of their own, where a native library does the large products. */
  backedBy(provider: NativeKernels, location: unknown): KernelSet {
    const { field, encoded, backed } = this;
    if (!backed.has(provider)) backed.set(provider, new KernelSet(field, encoded, { provider, location, field }));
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
    this.module ??= new WebAssembly.Module(decodeBytes(this.encoded));
    if (!this.current || this.current.broken || this.current.kernels.bytesInUse() > CROWDED_BYTES) {
      this.current?.showToCollector();
      this.current = new Heap(this.module, this.native);
    }
    return this.current;
  }

  /** Frees what collected owners held in the current heap. An earlier one does so when it next allocates. */
  readonly sweep = (): void => this.current?.orphans.sweep();

  /** Call this when an owner has left. WebAssembly memory never shrinks, so a large idle heap is dropped whole. */
  noteRelease(heap: Heap): void {
    if (heap !== this.current || heap.memory.buffer.byteLength <= CROWDED_BYTES) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => (this.current = undefined), IDLE_MS);
    this.idleTimer.unref?.();
  }
}
