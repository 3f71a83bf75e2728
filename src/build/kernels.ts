import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Field } from '../matrix/types';
import { compileAssemblyScript } from './assemblyscript';

/** The AssemblyScript source. */
export const KERNEL_SOURCE = 'src/kernels/assembly';

/** Static data starts above the shared state of memory/layout.ts. */
const FLAGS = '--noAssert --runtime stub --initialMemory 4 --maximumMemory 65536 --memoryBase 8192';

/** The WebAssembly modules: the arithmetic and the entry files of each. Graphs have no field, so one carries their code. */
export const KERNEL_MODULES: Record<string, { field: Field; entries: string[] }> = {
  real: { field: 'real', entries: ['index.ts', 'graph/dissect.ts'] },
  complex: { field: 'complex', entries: ['index.ts'] },
  sparse: {
    field: 'real',
    entries: ['rows', 'coarsen', 'refactorize', 'tape', 'substitute'].map((name) => `sparse/${name}.ts`),
  },
};

/** Compiles one of those. */
export async function compileKernels(module: string): Promise<Uint8Array> {
  const { field, entries } = KERNEL_MODULES[module];
  const args = [...entries.map((entry) => join(KERNEL_SOURCE, entry)), ...FLAGS.split(' ')];
  const { binary } = await compileAssemblyScript(module, args, (name, base) => {
    // `import from 'arithmetic'` looks in node_modules; it gets the field's file.
    const path = /node_modules.arithmetic.index\.ts$/.test(join(base, name))
      ? join(KERNEL_SOURCE, field, 'arithmetic.ts')
      : join(base, name);
    return existsSync(path) ? readFileSync(path, 'utf8') : null;
  });
  return binary;
}
