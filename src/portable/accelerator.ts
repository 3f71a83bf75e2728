// Loops over typed arrays run two to three times as fast in WebAssembly, and copying their arrays costs a tenth of that.
import { decodeBytes } from './binary-text';
import type { Accelerator } from './compiled';
import { PORTABLE_CODE, SIGNATURES } from './generated/code';
import type { Kind } from './kind';
import { Workspace } from './workspace';

/** The bytes of arguments for which WebAssembly is used. Tests move these, to compare the two. */
export const worthwhile = {
  /** Crossing costs a few microseconds. */
  least: 2 ** 14,
  /** A call may take five times as much, which is not given back at once: more would raise a large solve's peak. */
  most: 24 * 2 ** 20,
};

/** First touches of fresh pages are slow, so a workspace stays; but a large one only for so long. */
const KEPT_BYTES = 2 ** 23;
const KEPT_MS = 10_000;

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

/** Decides which calls run as WebAssembly, and keeps their workspace. */
export class WasmAccelerator implements Accelerator {
  private module?: WebAssembly.Module;
  private workspace?: Workspace;
  private expiry?: ReturnType<typeof setTimeout>;
  /** Whether a call is under way, so that another can only come from a callback. */
  private isBusy = false;
  private isForbidden = false;

  attempt(name: string, args: readonly unknown[], use = copied): { value: unknown } | undefined {
    const kinds = SIGNATURES[name];
    let bytes = 0;
    for (let at = 0; at < args.length; at++) bytes += bytesIn(args[at], kinds[at + 1]);
    if (bytes < worthwhile.least || bytes > worthwhile.most || this.isBusy || this.isForbidden) return undefined;
    const workspace = this.open();
    if (!workspace) return undefined;
    this.isBusy = true;
    try {
      const done = workspace.call(name, kinds, args);
      return done && { value: use(done.result) };
    } finally {
      this.isBusy = false;
      this.expireIfLarge(workspace);
    }
  }

  /** The workspace, unless WebAssembly is missing, forbidden or short of memory. */
  private open(): Workspace | undefined {
    try {
      this.module ??= new WebAssembly.Module(decodeBytes(PORTABLE_CODE));
      return (this.workspace ??= new Workspace(this.module));
    } catch {
      // Each try at a memory that cannot be reserved would cost a full collection.
      this.isForbidden = true;
      return undefined;
    }
  }

  private expireIfLarge({ memory }: Workspace): void {
    if (this.expiry || memory.buffer.byteLength <= KEPT_BYTES) return;
    this.expiry = setTimeout(() => (this.workspace = this.expiry = undefined), KEPT_MS);
    this.expiry.unref?.();
  }
}
