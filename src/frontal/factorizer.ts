import type { BackendContext, FactorizeHints, SolveRequest } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import type { KernelSet } from '../kernels/kernel-set';
import type { CompressedMatrix, CompressedPattern } from '../matrix/types';
import { reportAnalysis, type Analysis } from './analysis';
import type { PivotRule } from './pivot-rule';
import { FrontalPlan } from './plan';

/** What symmetric and unsymmetric factorizations on the SIMD kernels share: the plan's life, and its runs. */
export abstract class FrontalFactorizer {
  protected plan!: FrontalPlan;
  private makePlan!: () => FrontalPlan;

  constructor(protected readonly context: BackendContext) {}

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    this.plan.solve(b, x, nrhs, transpose, 1);
  }

  terminate(): void {
    this.plan?.release();
  }

  /** Lays out an analysis for the kernels, and gives its forecast. */
  protected prepare(kernels: KernelSet, analysis: Analysis, pattern: CompressedPattern): FactorInform {
    this.makePlan = () => new FrontalPlan(kernels, analysis.tree, pattern);
    this.plan = this.makePlan();
    return { ...reportAnalysis(analysis, pattern), kernels: 'wasm' };
  }

  protected eliminate(
    matrix: CompressedMatrix,
    { zeroPivot }: FactorizeHints,
    rule: PivotRule,
    threshold: number,
  ): FactorInform {
    const { context } = this;
    const { onProgress, signal } = context.control;
    if (this.plan.heap.broken) this.plan = this.makePlan();
    this.plan.factorize(matrix.val, {
      rule,
      hermitian: matrix.symmetry === 'hermitian',
      threshold,
      zeroPivot,
      threads: 1,
      progress: onProgress || signal ? (fraction) => context.progress(fraction) : undefined,
    });
    return { ...this.plan.cost(), threads: 1 };
  }
}
