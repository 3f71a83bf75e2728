import { defineBackend, type Backend, type CompressedPattern } from 'sparsolve/backend';
import {
  analyseSparse,
  FRONTAL_FEATURES,
  FrontalLdlFactorizer,
  nodeModule,
  PivotRule,
  realKernels,
  type FrontalMethod,
} from 'sparsolve/internal';
import { OutOfCorePlan } from './plan';

function countUnused({ n, ptr, row }: CompressedPattern): number {
  const isUsed = new Uint8Array(n).map((_, j) => (ptr[j + 1] > ptr[j] ? 1 : 0));
  for (let k = 0; k < row.length; k++) isUsed[row[k]] = 1;
  return isUsed.reduce((unused, flag) => unused - flag, n);
}

const method: FrontalMethod = {
  kernels: () => realKernels,
  rule: PivotRule.threshold,
  parallel: true,
  outOfCore: true,
  plan: (kernels, tree, pattern, context) => new OutOfCorePlan(kernels, tree, pattern, context),
  analyse(pattern, hints, context) {
    const analysis = analyseSparse(pattern, hints, context);
    return { ...analysis, report: { ...analysis.report, unusedVariables: countUnused(pattern) } };
  },
};

/** Multifrontal LDL^T with the factors and the stack in files, for matrices too large for memory (Reid and Scott, 2009). */
export const ma77: Backend = defineBackend({
  name: 'ma77',
  description: 'sparse symmetric: out-of-core multifrontal LDL^T',
  capabilities: { matrices: 'symmetric', singular: true, outOfCore: true, ...FRONTAL_FEATURES },
  unavailable: () => (nodeModule('fs') ? realKernels.unavailable() : 'it needs files, which only Node has'),
  create: (context) => new FrontalLdlFactorizer(context, method),
});
