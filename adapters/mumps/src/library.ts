import { lazyLibrary, type NativeLibrary } from 'sparsolve/internal';

/** The version of a MUMPS whose structure is known. Neither call here touches that structure, or needs MPI. */
export function checkMumps(library: NativeLibrary): string {
  const text = new Uint8Array(64);
  library.func('mumps_set_version_', 'v:pl')(text, text.length);
  const version = String.fromCharCode(...text).trim();
  if (!version.startsWith('5.5.')) throw new Error(`the structure of MUMPS ${version} is not known`);
  // It copies a 64-bit integer to one of MUMPS's own width.
  const narrowed = Int32Array.of(-1, -1);
  library.func('mumps_seti8toi4_', 'v:pp')(Int32Array.of(1, 0), narrowed);
  if (narrowed[1] !== -1) throw new Error('it was built with 64-bit integers');
  if (!library.symbol('dmumps_c')) throw new Error('it lacks dmumps_c');
  return version;
}

export const findSequential = /* @__PURE__ */ lazyLibrary({
  stem: 'dmumps_seq',
  versioned: ['libdmumps_seq-5.5.so'],
  install: 'sequential MUMPS 5.5 (Debian 12: libmumps-seq-dev)',
  check: checkMumps,
});
