import { defineBackend, type Backend } from 'sparsolve/backend';
import { realKernels } from 'sparsolve/internal';
import { Ma48Factorizer } from './factorizer';
import { MA48_RULES, type Ma48Options } from './options';

declare module 'sparsolve/backend' {
  interface BackendControls {
    /** The options of `ma48`. */
    ma48: Ma48Options;
  }
}

/** Sparse LU on the block triangular form, with dense tails and fast refactorization (Duff and Reid, 1996). */
export const ma48: Backend = defineBackend<Ma48Options>({
  name: 'ma48',
  description: 'sparse unsymmetric or rectangular: Markowitz LU with fast refactorization',
  capabilities: {
    matrices: 'general',
    rectangular: true,
    singular: true,
    determinant: true,
    permutation: true,
    pivotOrder: true,
  },
  options: MA48_RULES,
  defaults: { relativePivotTolerance: 0.1 },
  fallbacks: ['gls'],
  unavailable: () => realKernels.unavailable(),
  create: (context) => new Ma48Factorizer(context),
});
