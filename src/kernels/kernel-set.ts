import type { Field } from '../matrix/types';
import { Heap } from './heap';

/** A heap that holds this much for others takes no new owner, so each large matrix has its own 4 GiB. */
const CROWDED_BYTES = 64 * 2 ** 20;
/** First touches of fresh pages are slow, so an empty heap waits this long for another matrix before it goes. */
const IDLE_MS = 10_000;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** The kernels for one field: compiled at first use, with the heap that new owners get. */
export class KernelSet {
  private module?: WebAssembly.Module;
  private current?: Heap;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly field: Field,
    private readonly base64: string,
  ) {}

  /** Why the kernels cannot run here, or `undefined`. */
  unavailable(): string | undefined {
    if (typeof WebAssembly === 'undefined') return 'this JavaScript engine runs without WebAssembly';
    try {
      this.heap();
      return undefined;
    } catch (error) {
      return `WebAssembly with SIMD and shared memory is forbidden or missing here (${error instanceof Error ? error.message : error})`;
    }
  }

  /** The heap for a new owner. */
  heap(): Heap {
    this.module ??= new WebAssembly.Module(decode(this.base64));
    if (!this.current || this.current.broken || this.current.kernels.bytesInUse() > CROWDED_BYTES)
      this.current = new Heap(this.module);
    return this.current;
  }

  /** Call this when an owner has left. WebAssembly memory never shrinks, so a large idle heap is dropped whole. */
  noteRelease(heap: Heap): void {
    if (heap !== this.current || heap.memory.buffer.byteLength <= CROWDED_BYTES) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => (this.current = undefined), IDLE_MS);
    this.idleTimer.unref?.();
  }
}
