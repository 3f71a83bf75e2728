// Writes the `generated` folders: the compiled kernels and the scripts of workers and MPI ranks, as text for a bundle.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeBytes } from '../kernels/binary-text';
import { bundleScript } from './script';
import { compileKernels, KERNEL_MODULES, KERNEL_SOURCE } from './kernels';

const OUTPUT = 'src/kernels/generated';

function fingerprint(): string {
  const sources = readdirSync(KERNEL_SOURCE, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  const hash = createHash('sha256').update(process.env.SPARSOLVE_KERNEL_NAMES ?? '');
  for (const path of [
    ...sources.sort().map((name) => join(KERNEL_SOURCE, name)),
    'src/build/kernels.ts',
    'src/kernels/binary-text.ts',
    'package-lock.json',
  ]) {
    hash.update(readFileSync(path));
  }
  return hash.digest('hex');
}

const header = `// Generated from ${KERNEL_SOURCE} (${fingerprint()}).\n`;
mkdirSync(OUTPUT, { recursive: true });
for (const name of Object.keys(KERNEL_MODULES)) {
  const path = join(OUTPUT, `${name}-kernels.ts`);
  if (existsSync(path) && readFileSync(path, 'utf8').startsWith(header)) continue;
  const text = JSON.stringify(encodeBytes(await compileKernels(name)));
  writeFileSync(path, `${header}export const ${name.toUpperCase()}_KERNELS: string = ${text};\n`);
}
writeFileSync(join(OUTPUT, 'worker.ts'), await bundleScript('src/kernels/worker.ts', 'WORKER_SCRIPT'));
mkdirSync('adapters/blas/src/generated', { recursive: true });
writeFileSync(
  'adapters/blas/src/generated/bind.ts',
  await bundleScript('adapters/blas/src/bind.ts', 'BIND_SCRIPT', { globalName: 'provider' }),
);
mkdirSync('adapters/mumps/src/generated', { recursive: true });
for (const name of ['rank', 'supervisor']) {
  writeFileSync(
    `adapters/mumps/src/generated/${name}.ts`,
    await bundleScript(`adapters/mumps/src/mpi/${name}.ts`, `${name.toUpperCase()}_SCRIPT`),
  );
}
