import { defineConfig } from 'tsup';
import { writeBundledLicences } from './src/build/licences';
import { writeAsyncScript } from './src/build/script';
import { trimInversify } from './src/build/trim-inversify';

await writeAsyncScript();

const libraries = {
  index: 'src/index.ts',
  core: 'src/core.ts',
  backend: 'src/backend.ts',
  iterative: 'src/iterative.ts',
  optimize: 'src/optimize.ts',
  internal: 'src/internal.ts',
};

export default defineConfig({
  entry: { ...libraries, cli: 'src/cli/main.ts' },
  format: 'esm',
  target: 'node20',
  platform: 'neutral',
  removeNodeProtocol: false,
  external: [/^node:/],
  // inversify takes 0.3 s to load as loose files. The back-ends come along, so that one install brings them all.
  noExternal: [/inversify/, /^reflect-metadata/, /^@?sparsolve(\/|$)/],
  esbuildPlugins: [trimInversify],
  // Back-ends add their options to that module, which has no effect unless the compiler loads it.
  dts: process.env.SPARSOLVE_SKIP_TYPES ? false : { entry: libraries, banner: "import 'sparsolve/backend';" },
  clean: true,
  silent: true,
  onSuccess: async () => writeBundledLicences('dist/THIRD-PARTY-LICENSES.txt'),
});
