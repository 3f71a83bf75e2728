import { defineBackend, type Backend } from 'sparsolve/backend';
import { analyseSparse, FrontalLdlFactorizer, PivotRule, realKernels, type FrontalMethod } from 'sparsolve/internal';
import { scheduleBlocks } from './schedule';

const method: FrontalMethod = {
  kernels: () => realKernels,
  rule: PivotRule.positive,
  parallel: true,
  analyse: (pattern, hints, context) => ({ ...analyseSparse(pattern, hints, context), schedule: scheduleBlocks }),
};

/** Supernodal Cholesky for positive definite matrices, run as a graph of block tasks (Hogg, Reid and Scott, 2010). */
export const ma87: Backend = defineBackend({
  name: 'ma87',
  description: 'sparse positive definite: supernodal Cholesky as a graph of block tasks',
  capabilities: { matrices: 'definite', inertia: true, determinant: true, permutation: true, pivotOrder: true },
  fallbacks: ['ma27'],
  unavailable: () => realKernels.unavailable(),
  create: (context) => new FrontalLdlFactorizer(context, method),
});
