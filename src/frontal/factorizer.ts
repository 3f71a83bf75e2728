import type {
  AnalysisHints,
  BackendContext,
  Determinant,
  FactorizeHints,
  Factorizer,
  SolveRequest,
} from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import type { KernelSet } from '../kernels/kernel-set';
import type { CompressedMatrix, CompressedPattern } from '../matrix/types';
import { reportAnalysis, type Analysis } from './analysis';
import { countPivots, determinantOfPivots } from './block-diagonal';
import { pivotRuleFor, symmetricThreshold, type PivotRule } from './pivot-rule';
import { FrontalPlan } from './plan';

/** What sets one frontal back-end apart from another. */
export interface FrontalMethod {
  readonly kernels: KernelSet;
  readonly rule: PivotRule;
  /** Chooses the fronts, and may add to the report. */
  analyse(
    pattern: CompressedPattern,
    hints: AnalysisHints,
    context: BackendContext,
  ): Analysis & { report?: FactorInform };
}

/** Factorizes front by front on the SIMD kernels. */
export class FrontalFactorizer implements Factorizer {
  private analysis!: Analysis;
  private plan?: FrontalPlan;

  constructor(
    private readonly context: BackendContext,
    private readonly method: FrontalMethod,
  ) {}

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const analysis = (this.analysis = this.method.analyse(pattern, hints, this.context));
    this.plan = new FrontalPlan(this.method.kernels, analysis.tree, pattern);
    return { ...reportAnalysis(analysis), ...analysis.report, kernels: 'wasm' };
  }

  factorize(matrix: CompressedMatrix, { zeroPivot }: FactorizeHints): FactorInform {
    const { context, method } = this;
    const { control } = context;
    if (this.plan!.heap.broken) this.plan = new FrontalPlan(method.kernels, this.analysis.tree, matrix);
    const plan = this.plan!;
    plan.factorize(matrix.val, {
      rule: pivotRuleFor(control, matrix, method.rule),
      hermitian: matrix.symmetry === 'hermitian',
      threshold: symmetricThreshold(control),
      zeroPivot,
      threads: 1,
      progress: control.onProgress || control.signal ? (fraction) => context.progress(fraction) : undefined,
    });
    return { ...plan.cost(), ...countPivots(plan.pivots()), threads: 1 };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    this.plan!.solve(b, x, nrhs, transpose, 1);
  }

  determinant(): Determinant {
    return determinantOfPivots(this.plan!.pivots());
  }

  terminate(): void {
    this.plan?.release();
  }
}
