import asc from 'assemblyscript/asc';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Field } from '../matrix/types';

/** The AssemblyScript source. */
export const KERNEL_SOURCE = 'src/kernels/assembly';

const FLAGS = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--use',
  'abort=',
  '--enable',
  'simd,threads',
  '--importMemory',
  '--noExportMemory',
  '--sharedMemory',
  '--initialMemory',
  '4',
  '--maximumMemory',
  '65536',
  // Static data starts above the shared state of memory/layout.ts.
  '--memoryBase',
  '8192',
];

/** The WebAssembly modules: the arithmetic and the entry files of each. Graphs have no field, so one carries their code. */
export const KERNEL_MODULES: Record<string, { field: Field; entries: string[] }> = {
  real: { field: 'real', entries: ['index.ts', 'graph/dissect.ts'] },
  complex: { field: 'complex', entries: ['index.ts'] },
  rows: { field: 'real', entries: ['sparse/rows.ts', 'sparse/coarsen.ts'] },
};

/** Compiles one of those. SPARSOLVE_KERNEL_NAMES keeps function names, for profiles. */
export async function compileKernels(module: string): Promise<Uint8Array> {
  const { field, entries } = KERNEL_MODULES[module];
  let binary: Uint8Array | undefined;
  const names = process.env.SPARSOLVE_KERNEL_NAMES ? ['--debug'] : [];
  const { error, stderr } = await asc.main(
    [...entries.map((entry) => join(KERNEL_SOURCE, entry)), '--outFile', 'kernels.wasm', ...FLAGS, ...names],
    {
      readFile(name, base) {
        // `import from 'arithmetic'` looks in node_modules; it gets the field's file.
        const path = /node_modules.arithmetic.index\.ts$/.test(join(base, name))
          ? join(KERNEL_SOURCE, field, 'arithmetic.ts')
          : join(base, name);
        try {
          return readFileSync(path, 'utf8');
        } catch {
          return null;
        }
      },
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`The ${module} kernels do not compile:\n${stderr}`);
  return binary;
}
