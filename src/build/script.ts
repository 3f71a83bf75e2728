import { build } from 'esbuild';

/** A module that exports, as `constant`, the text of a self-contained script. Its own exports become `globalName`. */
export async function bundleScript(entry: string, constant: string, globalName?: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    globalName,
    write: false,
  });
  return `// Generated from ${entry}.\nexport const ${constant}: string = ${JSON.stringify(outputFiles[0].text)};\n`;
}
