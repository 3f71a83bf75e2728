import type { Field } from 'sparsolve/backend';
import type { NativeProduct } from 'sparsolve/internal';

/** Where koffi and the library are, for any thread to load them. */
export interface BlasLocation {
  readonly koffi: string;
  readonly library: string;
}

/** The part of koffi that is used here. */
interface Koffi {
  load(path: string): { func(name: string, result: string, parameters: string[]): (...values: unknown[]) => unknown };
  address(view: ArrayBufferView): bigint;
}

/** Unloading a library stops its threads under whoever else uses it, so each stays for good. */
const loaded = new Map<string, ReturnType<Koffi['load']>>();

/** Fortran's general product, which every BLAS has, with each argument by address and the lengths of two strings. */
export function bind(
  { koffi: path, library: name }: BlasLocation,
  memory: WebAssembly.Memory,
  field: Field,
): NativeProduct {
  const koffi = process.getBuiltinModule('node:module').createRequire(path)(path) as Koffi;
  const library = loaded.get(name) ?? koffi.load(name);
  loaded.set(name, library);
  const gemm = library.func(field === 'complex' ? 'zgemm_' : 'dgemm_', 'void', new Array(15).fill('uintptr_t'));
  try {
    // Our own threads share out the blocks; the library's would only fight them.
    library.func('openblas_set_num_threads', 'void', ['int'])(1);
  } catch {
    // Another BLAS takes its number of threads from its own settings.
  }

  // Shared memory never moves. An integer has 64 bits here, which a library of 32-bit integers reads alike.
  const base = Number(koffi.address(new Uint8Array(memory.buffer, 0, 1)));
  const scalars = new Float64Array(new SharedArrayBuffer(128));
  const integers = new Int32Array(scalars.buffer);
  scalars.set([-1, 0, 1, 0, 0, 0]);
  integers.set(
    [...'NT'].map((letter) => letter.charCodeAt(0)),
    24,
  );
  const at = Number(koffi.address(scalars));
  const [minusOne, one, zero, m, n, k, lda, ldc, plain, transposed] = [0, 16, 32, 48, 56, 64, 72, 80, 96, 100].map(
    (offset) => at + offset,
  );
  const shift = field === 'complex' ? 4 : 3;
  return (c, cStride, a, aStride, b, rows, columns, depth, overwrite) => {
    integers[12] = rows;
    integers[14] = columns;
    integers[16] = depth;
    integers[18] = aStride >>> shift;
    integers[20] = cStride >>> shift;
    gemm(
      plain,
      transposed,
      m,
      n,
      k,
      minusOne,
      base + (a >>> 0),
      lda,
      base + (b >>> 0),
      n,
      overwrite ? zero : one,
      base + (c >>> 0),
      ldc,
      1,
      1,
    );
  };
}
