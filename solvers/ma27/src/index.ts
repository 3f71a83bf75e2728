import { defineBackend, type Backend } from 'sparsolve/backend';
import { FRONTAL_FEATURES } from 'sparsolve/internal';
import { PlainFactorizer } from './factorizer';

/** Multifrontal LDL^T with threshold 1 x 1 and 2 x 2 pivots, unblocked and without WebAssembly (Duff and Reid, 1983). */
export const ma27: Backend = defineBackend({
  name: 'ma27',
  aliases: ['sils'],
  description: 'sparse symmetric: multifrontal LDL^T in plain TypeScript',
  capabilities: { matrices: 'symmetric', singular: true, ...FRONTAL_FEATURES },
  create: (context) => new PlainFactorizer(context),
});
