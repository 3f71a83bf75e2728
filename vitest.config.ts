import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^sparsolve$/, replacement: `${root}src/index.ts` },
      { find: /^sparsolve\/(.*)$/, replacement: `${root}src/$1.ts` },
      { find: /^@sparsolve\/(blas|convert|mumps|suitesparse)$/, replacement: `${root}adapters/$1/src/index.ts` },
      { find: /^@sparsolve\/(.*)$/, replacement: `${root}solvers/$1/src/index.ts` },
    ],
  },
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000 },
});
