// Writes the `generated` folders: the compiled kernels and the scripts of workers and MPI ranks, as text for a bundle.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { encodeBytes } from '../kernels/binary-text';
import { compilePortable } from './portable/compile';
import { portableModule } from './portable/module';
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
    'src/build/assemblyscript.ts',
    'src/build/generate.ts',
    'src/build/kernels.ts',
    'src/build/portable/compile.ts',
    'src/kernels/binary-text.ts',
    'package-lock.json',
  ]) {
    hash.update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** Writes a file unless it is already there, made from the same sources. */
async function renew(path: string, sources: string, make: () => Promise<string>): Promise<void> {
  const header = `// Generated (${createHash('sha256').update(sources).digest('hex')}).\n`;
  if (existsSync(path) && readFileSync(path, 'utf8').startsWith(header)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, header + (await make()));
}

/** The modules that kernels/packed-text.ts reads. The others are in the form of kernels/binary-text.ts. */
const PACKED = ['COMPLEX_KERNELS', 'PORTABLE_CODE'];

function constant(name: string, bytes: Uint8Array): string {
  const text = PACKED.includes(name) ? deflateRawSync(bytes, { level: 9 }).toString('base64') : encodeBytes(bytes);
  return `export const ${name}: string = ${JSON.stringify(text)};\n`;
}

const assembly = fingerprint();
for (const name of Object.keys(KERNEL_MODULES)) {
  await renew(join(OUTPUT, `${name}-kernels.ts`), assembly, async () =>
    constant(`${name.toUpperCase()}_KERNELS`, await compileKernels(name)),
  );
}
const portable = portableModule();
const isChecked = Boolean(process.env.SPARSOLVE_CHECKED);
await renew(join(OUTPUT, 'portable.ts'), assembly + isChecked + JSON.stringify(portable), async () =>
  [
    "import type { Kind } from '../value-kind';",
    `export const SIGNATURES: Record<string, Kind[]> = ${JSON.stringify(portable.signatures)};`,
    `export const IS_CHECKED: boolean = ${isChecked};`,
    constant('PORTABLE_CODE', await compilePortable(portable, isChecked)),
  ].join('\n'),
);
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
