import type { BackendContext, FactorizeHints, SolveRequest } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import { chooseKernels } from '../kernels/choose';
import type { KernelSet } from '../kernels/kernel-set';
import { Threads } from '../kernels/threads';
import type { CompressedMatrix, CompressedPattern } from '../matrix/types';
import { reportAnalysis, type Analysis } from './analysis';
import { requireRoom } from './footprint';
import type { PivotRule } from './pivot-rule';
import { FrontalPlan } from './plan';

/** Moving an entry of the factors through memory takes as long as this many flops in a large product. */
const FACTOR_WORK_PER_ENTRY = 100;
const SOLVE_WORK_PER_ENTRY = 25;

/** What symmetric and unsymmetric factorizations on the SIMD kernels share: the plan's life, and its runs. */
export abstract class FrontalFactorizer {
  protected plan!: FrontalPlan;
  private kernels!: KernelSet;
  protected analysis!: Analysis;
  private pattern!: CompressedPattern;
  private own!: KernelSet;

  private forecast!: FactorInform;
  protected readonly threads: Threads;

  constructor(
    protected readonly context: BackendContext,
    parallel: boolean,
  ) {
    this.threads = new Threads(context, parallel);
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const work = SOLVE_WORK_PER_ENTRY * this.forecast.entriesInFactors! * Math.sqrt(nrhs);
    this.plan.solve(b, x, nrhs, transpose, this.threads.offer(this.plan.heap, work));
  }

  terminate(): void {
    this.plan?.release();
  }

  /** Takes an analysis for these kernels, and gives its forecast. */
  protected prepare(own: KernelSet, analysis: Analysis, pattern: CompressedPattern): FactorInform {
    requireRoom(analysis.tree, pattern);
    [this.own, this.analysis, this.pattern] = [own, analysis, pattern];
    this.forecast = reportAnalysis(analysis, pattern);
    return { ...this.forecast, kernels: chooseKernels(own, this.context).name };
  }

  /** Makes a plan unless there is one on a sound heap of the kernels that the controls ask for. */
  private renewPlan(): void {
    const kernels = chooseKernels(this.own, this.context);
    if (kernels === this.kernels && !this.plan.heap.broken) return;
    const plan = new FrontalPlan(kernels, this.analysis, this.pattern);
    this.plan?.release();
    [this.plan, this.kernels] = [plan, kernels];
  }

  protected eliminate(
    matrix: CompressedMatrix,
    { zeroPivot }: FactorizeHints,
    rule: PivotRule,
    threshold: number,
  ): FactorInform {
    const { context } = this;
    const { onProgress, signal } = context.control;
    this.renewPlan();
    const work = this.forecast.flopsElimination! + FACTOR_WORK_PER_ENTRY * this.forecast.entriesInFactors!;
    const threads = this.threads.offer(this.plan.heap, work);
    this.plan.factorize(matrix.val, {
      rule,
      hermitian: matrix.symmetry === 'hermitian',
      threshold,
      zeroPivot,
      threads,
      progress: onProgress || signal ? (fraction) => context.progress(fraction) : undefined,
    });
    return { ...this.plan.cost(), kernels: this.kernels.name, threads: this.threads.present(this.plan.heap, threads) };
  }
}
