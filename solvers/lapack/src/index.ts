import { defineBackend, type Backend } from 'sparsolve/backend';
import { FRONTAL_FEATURES, FrontalLdlFactorizer, PivotRule, realKernels } from 'sparsolve/internal';
import { analyseBand, analyseDense } from './analyse';
import { DenseLuFactorizer } from './getr';

const common = { fallbacks: ['ma27'], unavailable: () => realKernels.unavailable() };
const kernels = (): typeof realKernels => realKernels;

/** Blocked dense Cholesky, in its root-free form, for positive definite matrices. */
export const potr: Backend = defineBackend({
  ...common,
  name: 'potr',
  description: 'dense positive definite: blocked Cholesky',
  capabilities: { matrices: 'definite', ...FRONTAL_FEATURES },
  create: (context) =>
    new FrontalLdlFactorizer(context, { kernels, rule: PivotRule.positive, parallel: true, analyse: analyseDense }),
});

/** Blocked dense LDL^T with rook pivoting, which bounds L whatever the matrix. */
export const sytr: Backend = defineBackend({
  ...common,
  name: 'sytr',
  description: 'dense symmetric: blocked LDL^T with rook pivoting',
  capabilities: { matrices: 'symmetric', singular: true, ...FRONTAL_FEATURES },
  create: (context) =>
    new FrontalLdlFactorizer(context, { kernels, rule: PivotRule.rook, parallel: true, analyse: analyseDense }),
});

/** Blocked band Cholesky for positive definite matrices, after reverse Cuthill-McKee. */
export const pbtr: Backend = defineBackend({
  ...common,
  name: 'pbtr',
  description: 'banded positive definite: blocked Cholesky',
  capabilities: { matrices: 'definite', ...FRONTAL_FEATURES },
  create: (context) =>
    new FrontalLdlFactorizer(context, { kernels, rule: PivotRule.positive, parallel: true, analyse: analyseBand }),
});

/** Blocked dense LU with threshold rook pivoting, for real or complex matrices of any shape and rank. */
export const getr: Backend = defineBackend({
  ...common,
  name: 'getr',
  description: 'dense unsymmetric or rectangular: blocked LU',
  capabilities: {
    matrices: 'general',
    fields: ['real', 'complex'],
    rectangular: true,
    singular: true,
    determinant: true,
    pivotOrder: true,
  },
  fallbacks: ['gls'],
  create: (context) => new DenseLuFactorizer(context),
});
