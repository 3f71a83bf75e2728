import type { Kind } from './kind';
import type { Listener } from './types';

type Numbers = Int32Array | Float64Array | Uint8Array | Uint16Array;
type Exports = Record<string, (...args: number[]) => number>;
type Fields = Record<string, unknown>;

/** 2 GiB, so that no address is negative. */
const MAXIMUM_PAGES = 32768;
const ARRAYS = { Int32Array, Float64Array, Uint8Array, Uint16Array };
const fieldBytes = (kind: Kind): number => (kind === 'number' ? 8 : kind === 'boolean' ? 1 : 4);

/** Visits the fields of a record where AssemblyScript lays them: in order, each aligned to its size. */
function forEachField(record: Kind, address: number, visit: (name: string, kind: Kind, at: number) => void): void {
  for (const [name, kind] of Object.entries(record)) {
    const bytes = fieldBytes(kind);
    address = (address + bytes - 1) & -bytes;
    visit(name, kind, address);
    address += bytes;
  }
}

/** The memory in which compiled functions run, one call at a time, on copies of their arguments. */
export class Workspace {
  /** Shared, since an ordinary memory detaches its buffer as it grows, and V8 then checks each access to any array. */
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  /** The address of each array that this call has copied in, so that two arguments may be one array. */
  private readonly copies = new Map<Numbers, number>();
  private readonly exports: Exports;
  private listener?: Listener;

  constructor(module: WebAssembly.Module) {
    const support = { tell: (event: number, value: number) => this.listener!.tell(event, value) };
    this.exports = new WebAssembly.Instance(module, { env: { memory: this.memory }, support }).exports as Exports;
  }

  /** Calls a function; or gives nothing, with the arguments as they were, if memory runs out. The result holds views. */
  call(
    name: string,
    [kind, ...parameters]: readonly Kind[],
    args: readonly unknown[],
  ): { result: unknown } | undefined {
    try {
      this.exports.clear();
      const words = parameters.map((parameter, at) => this.store(args[at], parameter));
      const result = this.load(this.exports[name](...words), kind);
      (args as Numbers[]).forEach((array, at) => {
        if (ArrayBuffer.isView(array) && !/^(Readonly|Work)/.test(parameters[at] as string))
          array.set(this.view(words[at], array[Symbol.toStringTag]));
      });
      return { result };
    } catch (error) {
      if (this.exports.isExhausted()) return undefined;
      throw error;
    } finally {
      this.copies.clear();
      this.listener = undefined;
    }
  }

  /** An array's length stands before it. */
  private view(address: number, type: keyof typeof ARRAYS): Numbers {
    const { buffer } = this.memory;
    return new ARRAYS[type](buffer, address, new DataView(buffer).getInt32(address - 4, true));
  }

  private store(value: unknown, kind: Kind): number {
    if (typeof value !== 'object') return +(value as number);
    if (ArrayBuffer.isView(value)) return this.storeArray(value as Numbers, kind as string);
    if (kind === 'Listener') {
      this.listener = value as Listener;
      return 0;
    }
    const address = this.exports.reserve(Object.keys(kind).length, 8);
    const view = new DataView(this.memory.buffer);
    forEachField(kind, address, (name, fieldKind, at) => {
      const word = this.store((value as Fields)[name], fieldKind);
      if (fieldKind === 'number') view.setFloat64(at, word, true);
      else view.setInt32(at, word, true);
    });
    return address;
  }

  private storeArray(array: Numbers, kind: string): number {
    let address = this.copies.get(array);
    if (!address) {
      this.copies.set(array, (address = this.exports.reserve(array.length, array.BYTES_PER_ELEMENT)));
      if (!/^(Out|Work)/.test(kind)) this.view(address, array[Symbol.toStringTag]).set(array);
    }
    return address;
  }

  private load(word: number, kind: Kind): unknown {
    if (kind === 'boolean') return (word & 1) === 1;
    if (typeof kind === 'string' && !(kind in ARRAYS)) return word;
    if (word === 0) return undefined;
    if (typeof kind === 'string') return this.view(word, kind as keyof typeof ARRAYS);
    const record: Fields = {};
    const view = new DataView(this.memory.buffer);
    forEachField(kind, word, (name, fieldKind, at) => {
      const field = fieldKind === 'number' ? view.getFloat64(at, true) : view.getInt32(at, true);
      record[name] = this.load(field, fieldKind);
    });
    return record;
  }
}
