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

/** Compiles the kernels with one field's arithmetic. SPARSOLVE_KERNEL_NAMES keeps function names, for profiles. */
export async function compileKernels(field: Field): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const names = process.env.SPARSOLVE_KERNEL_NAMES ? ['--debug'] : [];
  // Graphs have no field and iterations are real, so one build carries their code.
  const entries =
    field === 'real' ? ['index.ts', 'graph/dissect.ts', 'sparse/rows.ts', 'sparse/coarsen.ts'] : ['index.ts'];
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
  if (error || !binary) throw new Error(`The ${field} kernels do not compile:\n${stderr}`);
  return binary;
}
