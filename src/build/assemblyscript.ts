import asc from 'assemblyscript/asc';

const FLAGS = '-O3 --use abort= --enable simd,threads --importMemory --noExportMemory --sharedMemory';

/** What the compiler wrote: the binary, and its text if `--textFile` asked for that. */
export interface Compiled {
  binary: Uint8Array;
  text?: string;
}

/** Compiles a module on an imported, shared memory. SPARSOLVE_KERNEL_NAMES keeps function names, for profiles. */
export async function compileAssemblyScript(
  name: string,
  args: readonly string[],
  readFile: (name: string, base: string) => string | null,
): Promise<Compiled> {
  const written: Partial<Compiled> = {};
  const names = process.env.SPARSOLVE_KERNEL_NAMES ? ['--debug'] : [];
  const { error, stderr } = await asc.main([...args, '--outFile', 'module.wasm', ...FLAGS.split(' '), ...names], {
    readFile,
    writeFile(_name, contents) {
      if (typeof contents === 'string') written.text = contents;
      else written.binary = contents;
    },
  });
  if (error) throw new Error(`The module ${name} does not compile:\n${stderr}`, { cause: error });
  return written as Compiled;
}
