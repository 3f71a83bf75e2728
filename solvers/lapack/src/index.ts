import { defineBackend, type Backend } from 'sparsolve/backend';
import { FrontalFactorizer, PivotRule, realKernels as kernels } from 'sparsolve/internal';
import { analyseBand, analyseDense } from './analyse';

const common = { fallbacks: ['ma27'], unavailable: () => kernels.unavailable() };
const offers = { inertia: true, determinant: true, permutation: true };

/** Blocked dense Cholesky, in its root-free form, for positive definite matrices. */
export const potr: Backend = defineBackend({
  ...common,
  name: 'potr',
  description: 'dense positive definite: blocked Cholesky',
  capabilities: { matrices: 'definite', ...offers },
  create: (context) => new FrontalFactorizer(context, { kernels, rule: PivotRule.positive, analyse: analyseDense }),
});

/** Blocked dense LDL^T with rook pivoting, which bounds L whatever the matrix. */
export const sytr: Backend = defineBackend({
  ...common,
  name: 'sytr',
  description: 'dense symmetric: blocked LDL^T with rook pivoting',
  capabilities: { matrices: 'symmetric', singular: true, ...offers },
  create: (context) => new FrontalFactorizer(context, { kernels, rule: PivotRule.rook, analyse: analyseDense }),
});

/** Blocked band Cholesky for positive definite matrices, after reverse Cuthill-McKee. */
export const pbtr: Backend = defineBackend({
  ...common,
  name: 'pbtr',
  description: 'banded positive definite: blocked Cholesky',
  capabilities: { matrices: 'definite', ...offers },
  create: (context) => new FrontalFactorizer(context, { kernels, rule: PivotRule.positive, analyse: analyseBand }),
});
