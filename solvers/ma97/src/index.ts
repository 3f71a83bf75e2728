import { defineBackend, type Backend } from 'sparsolve/backend';
import { analyseSparse, FRONTAL_FEATURES, FrontalLdlFactorizer, PivotRule, realKernels } from 'sparsolve/internal';

/**
 * Multifrontal LDL^T, parallel over the tree and inside large fronts, with the same bits for any number of threads
 * (Hogg and Scott, 2011).
 */
export const ma97: Backend = defineBackend({
  name: 'ma97',
  description: 'sparse symmetric: parallel multifrontal LDL^T, the same bits on any number of threads',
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
      parallel: true,
      analyse: analyseSparse,
    }),
});
