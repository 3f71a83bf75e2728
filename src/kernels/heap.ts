import { SolverError } from '../contract/error';
import type { NativeKernels } from '../contract/kernel-provider';
import { Status } from '../contract/status';
import type { Field } from '../matrix/types';
import { rouseCollector } from './collector';
import type { KernelExports } from './exports';
import { instantiate } from './instantiate';
import { SharedWord, sharedWordsOf } from './shared-words';
import type { Tenancy } from './tenancy';

const INITIAL_PAGES = 4;
/**
 * In Node 24 a collection spares every shared memory if one of them grows while it marks. So a heap that follows another
 * starts with 64 MB, untouched, and rouses the collector again after each call in which it has grown.
 */
const SUCCESSOR_PAGES = 1024;
/** 4 GiB, then less for devices that cannot reserve as much. */
const MAXIMUM_PAGES = [65536, 16384, 4096];

function createMemory(initial: number): WebAssembly.Memory {
  let failure: unknown;
  for (const maximum of MAXIMUM_PAGES) {
    try {
      return new WebAssembly.Memory({ initial, maximum, shared: true });
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** The native library that does a heap's large products. */
export interface NativeBacking {
  readonly provider: NativeKernels;
  readonly location: unknown;
  readonly field: Field;
}

/** An instance of the kernels with its memory, which several solvers may share. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  readonly sharedWords: Int32Array;
  readonly kernels: KernelExports;
  /** A trap may leave the allocator in any state, so nothing more runs here. */
  broken = false;
  /** What a call in progress has taken, which does not count against new owners. */
  borrowedBytes = 0;
  /** Those that will end by themselves if they are forgotten. */
  readonly tenancies = new Set<Tenancy>();
  private bytesAtRousing: number;
  private listener?: (fraction: number) => boolean;

  constructor(
    readonly module: WebAssembly.Module,
    readonly native?: NativeBacking,
    private readonly isSuccessor = false,
  ) {
    this.memory = createMemory(isSuccessor ? SUCCESSOR_PAGES : INITIAL_PAGES);
    this.sharedWords = sharedWordsOf(this.memory);
    this.bytesAtRousing = this.memory.buffer.byteLength;
    const product = native?.provider.bind(native.location, this.memory, native.field);
    this.kernels = instantiate(module, this.memory, (fraction) => this.listener!(fraction), product);
  }

  /** Whether a call is under way, so that this is a callback from it. */
  get isRunning(): boolean {
    return this.listener !== undefined;
  }

  /** Calls into the kernels. What `progress` throws stops them cleanly, and is then thrown from here. */
  run<Result>(call: (kernels: KernelExports) => Result, progress?: (fraction: number) => void): Result {
    if (this.broken) throw new Error('an earlier fault spoilt the memory that held these factors; factorize again');
    const outer = this.listener;
    const thrown: unknown[] = [];
    this.listener = (fraction) => {
      try {
        progress?.(Math.min(1, fraction));
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length === 0;
    };
    let result: Result;
    try {
      result = call(this.kernels);
    } catch (error) {
      this.broken = true;
      if (Atomics.exchange(this.sharedWords, SharedWord.poisoned, 1) === 0) throw error;
      const message = 'A worker thread died during the call. Call again, or set threads: 1.';
      throw new SolverError(Status.backend, 'worker-died', message, { cause: error });
    } finally {
      this.listener = outer;
    }
    if (this.isSuccessor && this.memory.buffer.byteLength > this.bytesAtRousing) {
      this.bytesAtRousing = this.memory.buffer.byteLength;
      rouseCollector();
    }
    if (thrown.length > 0) throw thrown[0];
    return result;
  }

  /** A view, for use at once. Addresses above 2 GiB come from the kernels as negative numbers. */
  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address >>> 0, length);
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, length);
  }

  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, length);
  }
}
