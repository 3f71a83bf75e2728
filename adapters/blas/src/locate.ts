import { environmentVariable, findKoffi, firstLine } from 'sparsolve/internal';
import type { BlasLocation } from './bind';
import { passesSelfTest } from './self-test';

const OPENBLAS: Record<string, string[]> = {
  darwin: [
    'libopenblas.dylib',
    '/opt/homebrew/opt/openblas/lib/libopenblas.dylib',
    '/usr/local/opt/openblas/lib/libopenblas.dylib',
  ],
  win32: ['libopenblas.dll', 'openblas.dll'],
  linux: ['libopenblas.so.0', 'libopenblas.so'],
};

/** The BLAS that SPARSOLVE_BLAS names, or else the system's OpenBLAS, if it loads and computes rightly. */
export function locateBlas(): { location: BlasLocation } | { reason: string } {
  const found = findKoffi();
  if ('reason' in found) return found;
  const { koffi } = found;
  const named = environmentVariable('SPARSOLVE_BLAS');
  const failures: string[] = [];
  for (const library of named ? [named] : (OPENBLAS[process.platform] ?? OPENBLAS.linux)) {
    try {
      if (passesSelfTest({ koffi, library })) return { location: { koffi, library } };
      return { reason: `${library} computed a wrong matrix product in its self-test` };
    } catch (error) {
      failures.push(`${library} did not load (${firstLine(error)})`);
    }
  }
  return { reason: `${failures[0]}; install OpenBLAS (Debian: libopenblas-dev), or name a BLAS in SPARSOLVE_BLAS` };
}
