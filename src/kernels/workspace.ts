import type { Listener } from '../portable/types';
import type { Heap } from './heap';
import type { Kind } from './value-kind';

type Numbers = Int32Array | Float64Array | Uint8Array | Uint16Array;
type Exports = Record<string, (...args: number[]) => number>;
type Fields = Record<string, unknown>;

/** Few calls need more than this many times their arguments' bytes, and pages cost nothing until they are touched. */
const ROOM = 8;
const LEAST_BYTES = 2 ** 16;
/** Ends a call that the TypeScript must make instead. */
const DECLINED = Symbol();
const ARRAYS = { Int32Array, Float64Array, Uint8Array, Uint16Array };
const fieldBytes = (kind: Kind): number => (kind === 'number' ? 8 : kind === 'boolean' ? 1 : 4);

/** Visits the fields of a record where AssemblyScript lays them: in order, each aligned to its size. */
function forEachField(record: Kind, address: number, visit: (name: string, kind: Kind, at: number) => void): void {
  for (const [name, kind] of Object.entries(record)) {
    const bytes = fieldBytes(kind);
    address = (address + bytes - 1) & -bytes;
    visit(name, kind, address >>> 0);
    address += bytes;
  }
}

/**
 * Runs compiled functions, one call at a time, on copies of their arguments. It borrows its memory from a heap, so that
 * the pages which an analysis has touched go on to hold the factors.
 */
export class Workspace {
  private readonly blocks: number[] = [];
  /** The address of each array that this call has copied in, so that two arguments may be one array. */
  private readonly copies = new Map<Numbers, number>();
  private readonly exports: Exports;
  private listener?: Listener;

  constructor(
    module: WebAssembly.Module,
    private readonly heap: Heap,
  ) {
    const support = {
      tell: (event: number, value: number) => this.listener!.tell(event, value),
      borrow: (bytes: number) => this.borrow(bytes),
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory: heap.memory }, support }).exports as Exports;
  }

  /**
   * Calls a function whose arguments hold so many `bytes`. The result's arrays are views, good until `release`. If memory
   * runs out, or an argument is not of its kind, it gives nothing, and the arguments are as they were.
   */
  call(
    name: string,
    [kind, ...parameters]: readonly Kind[],
    args: readonly unknown[],
    bytes: number,
  ): { result: unknown } | undefined {
    try {
      this.exports.begin(LEAST_BYTES + ROOM * bytes);
      const words = parameters.map((parameter, at) => this.store(args[at], parameter));
      const result = this.load(this.exports[name](...words), kind);
      (args as Numbers[]).forEach((array, at) => {
        if (ArrayBuffer.isView(array) && !/^(Readonly|Work)/.test(parameters[at] as string))
          array.set(this.view(words[at], array[Symbol.toStringTag]));
      });
      return { result };
    } catch (error) {
      if (error === DECLINED) return undefined;
      // Whatever led to a trap may have written anywhere.
      if (error instanceof WebAssembly.RuntimeError) this.heap.broken = true;
      throw error;
    }
  }

  /** Ends a call, however it went. */
  release(): void {
    const { heap } = this;
    for (const address of this.blocks.splice(0)) if (!heap.broken) heap.kernels.release(address);
    heap.borrowedBytes = 0;
    this.copies.clear();
    this.listener = undefined;
  }

  private borrow(bytes: number): number {
    const address = this.heap.broken ? 0 : this.heap.run((kernels) => kernels.allocateBytes(bytes));
    if (address === 0) throw DECLINED;
    this.blocks.push(address);
    this.heap.borrowedBytes += bytes;
    return address;
  }

  /** An array's length stands before it. */
  private view(address: number, type: keyof typeof ARRAYS): Numbers {
    return new ARRAYS[type](this.heap.memory.buffer, address >>> 0, this.heap.ints(address - 4, 1)[0]);
  }

  private store(value: unknown, kind: Kind): number {
    if (kind === 'int' && value !== ((value as number) | 0)) throw DECLINED;
    if (typeof value !== 'object') return +(value as number);
    if (ArrayBuffer.isView(value)) return this.storeArray(value as Numbers, kind as string);
    if (kind === 'Listener') {
      this.listener = value as Listener;
      return 0;
    }
    if (typeof kind === 'string') throw DECLINED;
    const address = this.exports.reserve(Object.keys(kind).length, 8);
    const view = new DataView(this.heap.memory.buffer);
    forEachField(kind, address, (name, fieldKind, at) => {
      const word = this.store((value as Fields)[name], fieldKind);
      if (fieldKind === 'number') view.setFloat64(at, word, true);
      else view.setInt32(at, word, true);
    });
    return address;
  }

  private storeArray(array: Numbers, kind: string): number {
    const type = array[Symbol.toStringTag];
    if (!kind.includes(type)) throw DECLINED;
    let address = this.copies.get(array);
    if (!address) this.copies.set(array, (address = this.exports.reserve(array.length, array.BYTES_PER_ELEMENT)));
    if (!/^(Out|Work)/.test(kind)) this.view(address, type).set(array);
    return address;
  }

  private load(word: number, kind: Kind): unknown {
    if (kind === 'boolean') return (word & 1) === 1;
    if (typeof kind === 'string' && !(kind in ARRAYS)) return word;
    if (word === 0) return undefined;
    if (typeof kind === 'string') return this.view(word, kind as keyof typeof ARRAYS);
    const record: Fields = {};
    const view = new DataView(this.heap.memory.buffer);
    forEachField(kind, word, (name, fieldKind, at) => {
      const field = fieldKind === 'number' ? view.getFloat64(at, true) : view.getInt32(at, true);
      record[name] = this.load(field, fieldKind);
    });
    return record;
  }
}
