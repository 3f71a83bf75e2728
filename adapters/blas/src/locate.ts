import { environmentVariable, nodeModule } from 'sparsolve/internal';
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

const firstLine = (error: unknown): string => String(error instanceof Error ? error.message : error).split('\n')[0];

/** The BLAS that SPARSOLVE_BLAS names, or else the system's OpenBLAS, if it loads and computes rightly. */
export function locateBlas(): { location: BlasLocation } | { reason: string } {
  const modules = nodeModule('module');
  if (!modules) return { reason: 'native libraries need Node' };
  let koffi: string;
  try {
    koffi = modules.createRequire(import.meta.url).resolve('koffi');
  } catch {
    return { reason: 'the optional package koffi is missing; npm install koffi' };
  }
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
