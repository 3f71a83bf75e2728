import type { Field } from 'sparsolve/backend';
import { NativeLibrary, type NativeProduct } from 'sparsolve/internal';

/** Where koffi and the library are, for any thread to load them. */
export interface BlasLocation {
  readonly koffi: string;
  readonly library: string;
}

/** Fortran's general product, which every BLAS has, with each argument by address and the lengths of two strings. */
export function bind(location: BlasLocation, memory: WebAssembly.Memory, field: Field): NativeProduct {
  const library = new NativeLibrary(location.koffi, location.library);
  const gemm = library.func(field === 'complex' ? 'zgemm_' : 'dgemm_', `v:${'u'.repeat(15)}`);
  // Our own threads share out the blocks; the library's would only fight them. Another BLAS has settings of its own.
  if (library.symbol('openblas_set_num_threads')) library.func('openblas_set_num_threads', 'v:i')(1);

  // Shared memory never moves. An integer has two words here, which libraries of 32 and 64 bits read alike.
  const addressOf = (view: ArrayBufferView): number => Number(library.addressOf(view));
  const base = addressOf(new Uint8Array(memory.buffer, 0, 1));
  const scalars = new SharedArrayBuffer(128);
  const complexFactors = new Float64Array(scalars, 0, 6);
  const sizes = new Int32Array(scalars, 48, 10);
  const letters = Buffer.from(scalars, 96, 2);
  complexFactors.set([-1, 0, 1, 0, 0, 0]);
  letters.write('NT');
  const [minusOne, one, zero] = [0, 2, 4].map((at) => addressOf(complexFactors.subarray(at)));
  const [m, n, k, lda, ldc] = [0, 2, 4, 6, 8].map((at) => addressOf(sizes.subarray(at)));
  const [plain, transposed] = [0, 1].map((at) => addressOf(letters.subarray(at)));
  const shift = field === 'complex' ? 4 : 3;
  return (c, cStride, a, aStride, b, rows, columns, depth, overwrite) => {
    sizes[0] = rows;
    sizes[2] = columns;
    sizes[4] = depth;
    sizes[6] = aStride >>> shift;
    sizes[8] = cStride >>> shift;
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
