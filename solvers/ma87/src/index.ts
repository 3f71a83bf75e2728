import { defineBackend, type Backend } from 'sparsolve/backend';
import {
  analyseSparse,
  FRONTAL_FEATURES,
  FrontalLdlFactorizer,
  PivotRule,
  realKernels,
  type FrontalMethod,
} from 'sparsolve/internal';
import { SupernodalPlan } from './plan';

const method: FrontalMethod = {
  kernels: () => realKernels,
  rule: PivotRule.positive,
  parallel: true,
  analyse: analyseSparse,
  plan: (kernels, tree, pattern) => new SupernodalPlan(kernels, tree, pattern),
};

/** Supernodal Cholesky for positive definite matrices, run as a graph of block tasks (Hogg, Reid and Scott, 2010). */
export const ma87: Backend = defineBackend({
  name: 'ma87',
  description: 'sparse positive definite: supernodal Cholesky as a graph of block tasks',
  capabilities: { matrices: 'definite', ...FRONTAL_FEATURES },
  fallbacks: ['ma27'],
  unavailable: () => realKernels.unavailable(),
  create: (context) => new FrontalLdlFactorizer(context, method),
});
