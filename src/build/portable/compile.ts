import { basename } from 'node:path';
import { compileAssemblyScript } from '../assemblyscript';
import type { PortableModule } from './module';

const FLAGS =
  '--runtime stub --use __alloc=support/allocateObject --initialMemory 1 --maximumMemory 65536 --textFile text';

/** An index out of range traps in a module that `isChecked`. */
export async function compilePortable({ files }: PortableModule, isChecked: boolean): Promise<Uint8Array> {
  const args = ['entry.ts', ...FLAGS.split(' '), ...(isChecked ? [] : ['--noAssert'])];
  const { binary, text } = await compileAssemblyScript('portable', args, (path) => files[basename(path)] ?? null);
  if (text!.includes('(data'))
    throw new Error(
      'Portable code has static data, for which the workspace has no place. A string or a Math function?',
    );
  return binary;
}
