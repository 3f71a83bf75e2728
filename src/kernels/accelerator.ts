// Loops over typed arrays run two to three times as fast in WebAssembly, and copying their arrays costs a tenth of that.
import type { Accelerator } from '../portable/compiled';
import { IS_CHECKED, PORTABLE_CODE, SIGNATURES } from './generated/portable';
import type { Heap } from './heap';
import { isOutOfMemory } from './outcome';
import { unpackBytes } from './packed-text';
import { realKernels } from './real';
import type { Kind } from './value-kind';
import { Workspace } from './workspace';

/** The bytes of arguments for which WebAssembly is used. Tests move these, to compare the two. */
export const worthwhile = {
  /** Crossing costs a few microseconds. */
  least: IS_CHECKED ? 0 : 2 ** 14,
  /** A call may take five times as much, and a heap never shrinks: more would raise the peak of a solve out of core. */
  most: 24 * 2 ** 20,
};

/** Each try at a memory that cannot be reserved costs a full collection, but the shortage may pass. */
const RETRY_MS = 10_000;

function bytesIn(value: unknown, kind: Kind): number {
  if (typeof kind === 'string') return ArrayBuffer.isView(value) ? value.byteLength : 0;
  let bytes = 0;
  for (const name in kind) bytes += bytesIn((value as Record<string, unknown>)[name], kind[name]);
  return bytes;
}

function copied(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
  return Object.fromEntries(Object.entries(value!).map(([name, field]) => [name, copied(field)]));
}

/** If `use` lacks memory, it gets a copy of the result and the room that the workspace took. */
function useLent(result: unknown, use: (result: unknown) => unknown, workspace: Workspace): unknown {
  try {
    return use(result);
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const copy = copied(result);
    workspace.release();
    return use(copy);
  }
}

/** Decides which calls run as WebAssembly. */
export class WasmAccelerator implements Accelerator {
  private module?: WebAssembly.Module;
  private readonly workspaces = new WeakMap<Heap, Workspace>();
  /** Whether a call is under way, so that another can only come from a callback. */
  private isBusy = false;
  /** The time until which WebAssembly is left alone, after a failure to set it up. */
  private retryAt = 0;

  attempt(name: string, args: readonly unknown[], use = copied): { value: unknown } | undefined {
    const kinds = SIGNATURES[name];
    let bytes = 0;
    for (let at = 0; at < args.length; at++) bytes += bytesIn(args[at], kinds[at + 1]);
    if (bytes < worthwhile.least || bytes > worthwhile.most || this.isBusy) return undefined;
    const heap = this.open();
    if (!heap) return undefined;
    const workspace = this.workspaces.get(heap)!;
    this.isBusy = true;
    try {
      const done = workspace.call(name, kinds, args, bytes);
      return done && { value: useLent(done.result, use, workspace) };
    } finally {
      this.isBusy = false;
      workspace.release();
      realKernels.noteRelease(heap);
    }
  }

  /** A heap with a workspace, unless WebAssembly is missing, forbidden or short of memory. */
  private open(): Heap | undefined {
    if (this.retryAt > 0 && performance.now() < this.retryAt) return undefined;
    try {
      const heap = realKernels.heapToBorrowFrom();
      this.module ??= new WebAssembly.Module(unpackBytes(PORTABLE_CODE));
      if (!this.workspaces.has(heap)) this.workspaces.set(heap, new Workspace(this.module, heap));
      return heap;
    } catch {
      this.retryAt = performance.now() + RETRY_MS;
      return undefined;
    }
  }
}
