import { nodeModule } from '../platform/node';

/** An address, or `null`. */
export type Pointer = bigint | null;

/** A C function. A typed array is passed by its address. */
export type NativeFunction<Result = number> = (...values: (number | Pointer | ArrayBufferView)[]) => Result;

interface Handle {
  func(name: string, result: string, parameters: string[]): unknown;
  symbol(name: string): bigint;
}

/** The part of koffi that is used here. */
interface Koffi {
  load(path: string, options: { global: boolean }): Handle;
  address(view: ArrayBufferView): bigint;
  view(address: bigint, bytes: number): ArrayBuffer;
  config(settings: { sync_stack_size: number }): unknown;
}

const TYPES: Record<string, string> = { v: 'void', i: 'int', l: 'int64_t', u: 'uintptr_t', p: 'void *' };
/** What native code can expect of a main thread; koffi's own default is a quarter of it. */
const STACK_BYTES = 8 << 20;
/** Unloading a library stops its threads under whoever else uses it, so each stays for good. */
const loaded = new Map<string, Handle>();

/** A shared library. It also reaches the symbols of those that it depends on. */
export class NativeLibrary {
  private readonly koffi: Koffi;
  private readonly handle: Handle;
  private readonly functions = new Map<string, unknown>();

  constructor(
    readonly koffiPath: string,
    readonly path: string,
    global = false,
  ) {
    this.koffi = nodeModule('module')!.createRequire(koffiPath)(koffiPath) as Koffi;
    try {
      this.koffi.config({ sync_stack_size: STACK_BYTES });
    } catch {
      // The size is fixed once any library has been loaded.
    }
    this.handle = loaded.get(path) ?? this.koffi.load(path, { global });
    loaded.set(path, this.handle);
  }

  /**
   * A function by its signature, result first, as in `i:plp`: `v`oid, `i`nt, a `l`ong of 64 bits, a `p`ointer, or an
   * `u`nsigned number as wide as one.
   */
  func<Result = number>(name: string, signature: string): NativeFunction<Result> {
    if (!this.functions.has(name)) {
      const [result, , ...parameters] = [...signature].map((letter) => TYPES[letter]);
      this.functions.set(name, this.handle.func(name, result, parameters));
    }
    return this.functions.get(name) as NativeFunction<Result>;
  }

  /** The address of a symbol, if there is one. */
  symbol(name: string): Pointer {
    try {
      return this.handle.symbol(name);
    } catch {
      return null;
    }
  }

  addressOf(view: ArrayBufferView): bigint {
    return this.koffi.address(view);
  }

  /** The library's own memory, which is valid until the library frees it. */
  memoryAt(address: bigint, bytes: number): ArrayBuffer {
    return this.koffi.view(address, bytes);
  }
}
