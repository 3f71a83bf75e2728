import { defineBackend, type Backend } from 'sparsolve/backend';
import { guardedFactorizer } from 'sparsolve/internal';
import { CholmodFactorizer } from './cholmod';
import { KluFactorizer, type KluOptions } from './klu';
import { findCholmod, findKlu, findUmfpack, type Found } from './libraries';
import { UmfpackFactorizer } from './umfpack';

declare module 'sparsolve/backend' {
  interface BackendControls {
    /** The options of `klu`. */
    klu: KluOptions;
  }
}

const FEATURES = { native: true, determinant: true, permutation: true };

/** The system's CHOLMOD: sparse Cholesky (Chen, Davis, Hager and Rajamanickam, 2008). */
export const cholmod: Backend = defineBackend({
  name: 'cholmod',
  description: "sparse positive definite: the system's CHOLMOD",
  capabilities: { matrices: 'definite', inertia: true, ...FEATURES },
  fallbacks: ['ma87'],
  unavailable: () => findCholmod().reason,
  create: (context) =>
    guardedFactorizer(new CholmodFactorizer(findCholmod() as Found, context), context, findCholmod().library),
});

/** The system's UMFPACK: unsymmetric multifrontal LU (Davis, 2004). */
export const umfpack: Backend = defineBackend({
  name: 'umfpack',
  description: "sparse unsymmetric: the system's UMFPACK",
  capabilities: { matrices: 'general', ...FEATURES },
  defaults: { relativePivotTolerance: 0.1 },
  fallbacks: ['ma41'],
  unavailable: () => findUmfpack().reason,
  create: (context) =>
    guardedFactorizer(new UmfpackFactorizer(findUmfpack() as Found, context), context, findUmfpack().library),
});

/** The system's KLU: LU for circuits (Davis and Palamadai Natarajan, 2010). */
export const klu: Backend = defineBackend<KluOptions>({
  name: 'klu',
  description: "sparse unsymmetric: the system's KLU",
  capabilities: { matrices: 'general', ...FEATURES },
  options: { reusePivots: { type: 'boolean', default: true } },
  fallbacks: ['ma48'],
  unavailable: () => findKlu().reason,
  create: (context) => guardedFactorizer(new KluFactorizer(findKlu() as Found, context), context),
});
