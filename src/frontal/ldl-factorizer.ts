import type {
  AnalysisHints,
  BackendContext,
  Determinant,
  FactorizeHints,
  Factorizer,
  PivotOrder,
} from '../contract/backend';
import { SolverError } from '../contract/error';
import type { FactorInform } from '../contract/inform';
import { Status } from '../contract/status';
import type { KernelSet } from '../kernels/kernel-set';
import type { CompressedMatrix, CompressedPattern, Field } from '../matrix/types';
import type { Analysis, SparseHints } from './analysis';
import { countPivots, determinantOfPivots, realPivots, zeroPivotsLast } from './block-diagonal';
import { determinantOfComplexPivots } from './determinant';
import { FrontalFactorizer } from './factorizer';
import { pivotRuleFor, symmetricThreshold, type PivotRule } from './pivot-rule';

/** What sets one symmetric frontal back-end apart from another. */
export interface FrontalMethod {
  kernels(field: Field): KernelSet;
  readonly rule: PivotRule;
  /** Whether it follows `control.threads`. */
  readonly parallel: boolean;
  /** Chooses the fronts. */
  analyse(pattern: CompressedPattern, hints: SparseHints, context: BackendContext): Analysis;
}

/** L D L^T, front by front. */
export class FrontalLdlFactorizer extends FrontalFactorizer implements Factorizer {
  /** Only a complex symmetric matrix lacks real eigenvalues. */
  private hasInertia = true;
  private field!: Field;

  constructor(
    context: BackendContext,
    private readonly method: FrontalMethod,
  ) {
    super(context, method.parallel);
  }

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    this.field = pattern.field;
    const analysis = this.method.analyse(pattern, { ...hints, threads: this.threads }, this.context);
    return this.prepare(this.method.kernels(pattern.field), analysis, pattern);
  }

  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform {
    const { control } = this.context;
    this.hasInertia = matrix.field === 'real' || matrix.symmetry === 'hermitian';
    if (!this.hasInertia && control.pivotControl !== 'threshold') {
      throw new SolverError(
        Status.notDefinite,
        'not-definite',
        "A complex symmetric matrix is not definite. Use pivotControl: 'threshold'.",
      );
    }
    const cost = this.eliminate(
      matrix,
      hints,
      pivotRuleFor(control, matrix, this.method.rule),
      symmetricThreshold(control),
    );
    const counts = countPivots(this.realPivots());
    return { ...cost, ...counts, negativeEigenvalues: this.hasInertia ? counts.negativeEigenvalues : undefined };
  }

  determinant(): Determinant {
    return this.hasInertia ? determinantOfPivots(this.realPivots()) : determinantOfComplexPivots(this.plan.pivots());
  }

  pivotOrder(): PivotOrder {
    return zeroPivotsLast(this.plan.pivotIndices(), this.realPivots());
  }

  private realPivots(): Float64Array {
    return realPivots(this.plan.pivots(), this.field);
  }
}
