import type { BackendContext, SolveRequest } from '../contract/backend';
import type { AssemblyTree, Fronts } from '../contract/fronts';
import type { FactorInform } from '../contract/inform';
import { chooseKernels } from '../kernels/choose';
import type { KernelSet } from '../kernels/kernel-set';
import { Threads } from '../kernels/threads';
import type { CompressedMatrix, CompressedPattern } from '../matrix/types';
import { dropLargeScratch } from '../ordering/scratch';
import { reportAnalysis, type Analysis } from './analysis';
import { requireRoom } from './footprint';
import type { Pivoting } from './pivot-rule';
import { FrontalPlan } from './plan';
import { progressListener } from './progress';

/** Moving an entry of the factors through memory takes as long as this many flops in a large product. */
const FACTOR_WORK_PER_ENTRY = 100;
const SOLVE_WORK_PER_ENTRY = 25;

/** Where a method keeps its factors, and how it computes them. */
export interface Engine {
  /** Whether it follows `control.threads`. */
  readonly parallel: boolean;
  /** Whether its factors need not fit in memory. */
  readonly outOfCore?: boolean;
  /** By default a multifrontal plan in memory. */
  plan?(kernels: KernelSet, tree: AssemblyTree, pattern: CompressedPattern, context: BackendContext): FrontalPlan;
}

/** What symmetric and unsymmetric factorizations on the SIMD kernels share: the plan's life, and its runs. */
export abstract class FrontalFactorizer {
  protected plan!: FrontalPlan;
  protected tree!: AssemblyTree;
  protected readonly threads: Threads;
  private own!: KernelSet;
  private kernels?: KernelSet;
  private forecast!: FactorInform;

  constructor(
    protected readonly context: BackendContext,
    private readonly engine: Engine,
  ) {
    this.threads = new Threads(context, engine.parallel);
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const work = this.engine.outOfCore ? 0 : SOLVE_WORK_PER_ENTRY * this.forecast.entriesInFactors! * Math.sqrt(nrhs);
    this.plan.solve(b, x, nrhs, transpose, this.threads.offer(this.plan.heap, work));
  }

  fronts(): Fronts {
    return this.plan;
  }

  terminate(): void {
    this.plan?.release();
  }

  /** Takes an analysis for these kernels, and gives its forecast. */
  protected prepare(own: KernelSet, analysis: Analysis, pattern: CompressedPattern): FactorInform {
    if (!this.engine.outOfCore) requireRoom(analysis.tree, pattern);
    dropLargeScratch();
    [this.own, this.tree] = [own, analysis.tree];
    this.forecast = reportAnalysis(analysis, pattern);
    return { ...this.forecast, kernels: chooseKernels(own, this.context).name };
  }

  /** The plan, made anew unless there is one on a sound heap of the kernels that the controls ask for. */
  protected renewedPlan(pattern: CompressedPattern): FrontalPlan {
    const kernels = chooseKernels(this.own, this.context);
    if (kernels === this.kernels && !this.plan.heap.broken) return this.plan;
    const plan =
      this.engine.plan?.(kernels, this.tree, pattern, this.context) ?? new FrontalPlan(kernels, this.tree, pattern);
    this.plan?.release();
    [this.kernels, this.tree] = [kernels, plan.tree];
    return (this.plan = plan);
  }

  protected eliminate(matrix: CompressedMatrix, pivoting: Pivoting): FactorInform {
    const { context } = this;
    const plan = this.renewedPlan(matrix);
    const work = this.forecast.flopsElimination! + FACTOR_WORK_PER_ENTRY * this.forecast.entriesInFactors!;
    const threads = this.threads.offer(plan.heap, work);
    plan.factorize(matrix, pivoting, {
      threads,
      progress: progressListener(context),
    });
    return { ...plan.cost(), kernels: this.kernels!.name, threads: this.threads.present(plan.heap, threads) };
  }
}
