import { defineBackend, type Backend } from 'sparsolve/backend';
import { FrontalLuFactorizer, realKernels } from 'sparsolve/internal';
import { matchedDiagonal } from './diagonal';

/** Multifrontal LU on the pattern of A + A^T, after a weighted matching and scaling (Amestoy and Duff, 1989). */
export const ma41: Backend = defineBackend({
  name: 'ma41',
  description: 'sparse unsymmetric: multifrontal LU on the pattern of A + A^T',
  capabilities: {
    matrices: 'general',
    fields: ['real', 'complex'],
    singular: true,
    determinant: true,
    permutation: true,
    pivotOrder: true,
    save: true,
  },
  defaults: { scaling: 'matching' },
  fallbacks: ['gls'],
  unavailable: () => realKernels.unavailable(),
  create: (context) => new FrontalLuFactorizer(context, matchedDiagonal),
});
