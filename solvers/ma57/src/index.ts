import { defineBackend, type Backend } from 'sparsolve/backend';
import { analyseSparse, FRONTAL_FEATURES, FrontalLdlFactorizer, PivotRule, realKernels } from 'sparsolve/internal';

/** Multifrontal LDL^T with threshold 1 x 1 and 2 x 2 pivots, on blocked SIMD kernels and one thread (Duff, 2004). */
export const ma57: Backend = defineBackend({
  name: 'ma57',
  description: 'sparse symmetric: blocked multifrontal LDL^T',
  capabilities: {
    matrices: 'symmetric',
    singular: true,
    ...FRONTAL_FEATURES,
  },
  fallbacks: ['ma27'],
  unavailable: () => realKernels.unavailable(),
  create: (context) =>
    new FrontalLdlFactorizer(context, {
      kernels: () => realKernels,
      rule: PivotRule.threshold,
      parallel: false,
      analyse: analyseSparse,
    }),
});
