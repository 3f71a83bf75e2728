import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Real installs, browsers and a new set of MPI ranks for each case take minutes, so `npm run test:slow` has them. */
const SLOW = ['test/browser/*.test.ts', 'test/package/install.test.ts', 'test/adapters/mumps-mpi.test.ts'];
/** `npm run test:packages` packs every package, and tries the tarballs. */
const PACKAGES = ['test/package/packed.test.ts'];
const APART: Record<string, string[]> = { slow: SLOW, packages: PACKAGES };

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^sparsolve$/, replacement: `${root}src/index.ts` },
      { find: /^sparsolve\/(.*)$/, replacement: `${root}src/$1.ts` },
      { find: /^@sparsolve\/(blas|convert|mumps|suitesparse)$/, replacement: `${root}adapters/$1/src/index.ts` },
      { find: /^@sparsolve\/(.*)$/, replacement: `${root}solvers/$1/src/index.ts` },
    ],
  },
  test: {
    include: APART[mode] ?? ['test/**/*.test.ts'],
    exclude: APART[mode] ? [] : Object.values(APART).flat(),
    maxWorkers: 2,
    testTimeout: 60_000,
  },
}));
