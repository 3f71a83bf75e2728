import {
  defineBackend,
  type AnalysisHints,
  type Backend,
  type BackendContext,
  type CompressedPattern,
} from 'sparsolve/backend';
import {
  analyseSparse,
  FRONTAL_FEATURES,
  FrontalLdlFactorizer,
  kernelsFor,
  PivotRule,
  realKernels,
  type Analysis,
} from 'sparsolve/internal';

/** Plans a tile or oxo pivot for each zero or weak diagonal entry, unless another ordering is asked for. */
function analyse(pattern: CompressedPattern, hints: AnalysisHints, context: BackendContext): Analysis {
  const { ordering } = context.control;
  return analyseSparse(pattern, hints, context, ordering === 'auto' ? 'indefinite' : ordering);
}

/** Multifrontal LDL^T for complex symmetric and Hermitian matrices, with 2 x 2 pivots planned in the analysis. */
export const me47: Backend = defineBackend({
  name: 'me47',
  description: 'sparse complex symmetric or Hermitian: multifrontal LDL^T with planned 2 x 2 pivots',
  capabilities: {
    matrices: 'symmetric',
    fields: ['real', 'complex'],
    singular: true,
    ...FRONTAL_FEATURES,
  },
  unavailable: () => realKernels.unavailable(),
  create: (context) =>
    new FrontalLdlFactorizer(context, { kernels: kernelsFor, rule: PivotRule.threshold, parallel: true, analyse }),
});
