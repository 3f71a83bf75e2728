import { defineBackend, type Backend } from 'sparsolve/backend';
import { MARKOWITZ_RULES, type MarkowitzOptions } from 'sparsolve/internal';
import { SinglePassFactorizer } from './factorizer';

declare module 'sparsolve/backend' {
  interface BackendControls {
    /** The options of `gls`. */
    gls: MarkowitzOptions;
  }
}

/** Sparse LU in one pass, which works without WebAssembly too: every factorization is a Markowitz elimination (Duff, 1977). */
export const gls: Backend = defineBackend<MarkowitzOptions>({
  name: 'gls',
  description: 'sparse unsymmetric or rectangular: Markowitz LU in plain TypeScript',
  capabilities: { matrices: 'general', rectangular: true, singular: true, determinant: true, pivotOrder: true },
  options: MARKOWITZ_RULES,
  defaults: { relativePivotTolerance: 0.1 },
  create: (context) => new SinglePassFactorizer(context),
});
