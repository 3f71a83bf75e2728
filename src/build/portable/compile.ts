import { basename } from 'node:path';
import { compileAssemblyScript } from '../assemblyscript';
import type { PortableModule } from './module';

const FLAGS =
  '--runtime stub --use __alloc=support/allocateObject --initialMemory 1 --maximumMemory 65536 --textFile text';

export async function compilePortable({ files }: PortableModule): Promise<Uint8Array> {
  const args = ['entry.ts', ...FLAGS.split(' ')];
  const { binary, text } = await compileAssemblyScript('portable', args, (path) => files[basename(path)] ?? null);
  if (text!.includes('(data'))
    throw new Error(
      'Portable code has static data, for which the workspace has no place. A string or a Math function?',
    );
  return binary;
}
