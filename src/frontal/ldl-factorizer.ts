import type {
  AnalysisHints,
  BackendContext,
  Determinant,
  FactorizeHints,
  Factorizer,
  PivotOrder,
} from '../contract/backend';
import { SolverError } from '../contract/error';
import type { HoldsFronts, SavedFronts } from '../contract/fronts';
import type { FactorInform } from '../contract/inform';
import { Status } from '../contract/status';
import type { KernelSet } from '../kernels/kernel-set';
import type { CompressedMatrix, CompressedPattern, Field } from '../matrix/types';
import type { Analysis, SparseHints } from './analysis';
import { countPivots, determinantOfPivots, realPivots } from './block-diagonal';
import { determinantOfComplexPivots } from './determinant';
import { pivotOrderOf } from './elimination-order';
import { FrontalFactorizer, type Engine } from './factorizer';
import { pivotingFor, type PivotRule } from './pivot-rule';

/** What sets one symmetric frontal back-end apart from another. */
export interface FrontalMethod extends Engine {
  kernels(field: Field): KernelSet;
  readonly rule: PivotRule;
  /** Chooses the fronts. */
  analyse(pattern: CompressedPattern, hints: SparseHints, context: BackendContext): Analysis;
}

/** Only a complex symmetric matrix lacks real eigenvalues. */
const hasInertia = ({ field, symmetry }: CompressedPattern): boolean => field === 'real' || symmetry === 'hermitian';

/** L D L^T, front by front. */
export class FrontalLdlFactorizer extends FrontalFactorizer implements Factorizer, HoldsFronts {
  private hasInertia = true;
  private field!: Field;

  constructor(
    context: BackendContext,
    private readonly method: FrontalMethod,
  ) {
    super(context, method);
  }

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    this.field = pattern.field;
    const analysis = this.method.analyse(pattern, { ...hints, threads: this.threads }, this.context);
    return this.prepare(this.method.kernels(pattern.field), analysis, pattern);
  }

  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform {
    const { control } = this.context;
    this.hasInertia = hasInertia(matrix);
    if (!this.hasInertia && (control.pivotControl === 'definite' || control.pivotControl === 'modify')) {
      throw new SolverError(
        Status.notDefinite,
        'not-definite',
        "A complex symmetric matrix is not definite. Use pivotControl: 'threshold'.",
      );
    }
    const cost = this.eliminate(matrix, pivotingFor(control, matrix, hints, this.method.rule));
    const counts = countPivots(this.realPivots());
    return { ...cost, ...counts, negativeEigenvalues: this.hasInertia ? counts.negativeEigenvalues : undefined };
  }

  restore(matrix: CompressedMatrix, saved: SavedFronts): FactorInform {
    this.field = matrix.field;
    this.hasInertia = hasInertia(matrix);
    const forecast = this.prepare(this.method.kernels(matrix.field), saved, matrix);
    this.renewedPlan(matrix).restore(matrix, saved);
    return forecast;
  }

  determinant(): Determinant {
    return this.hasInertia ? determinantOfPivots(this.realPivots()) : determinantOfComplexPivots(this.plan.pivots());
  }

  pivotOrder(): PivotOrder {
    return pivotOrderOf(this.plan, this.field);
  }

  private realPivots(): Float64Array {
    return realPivots(this.plan.pivots(), this.field);
  }
}

/** The capabilities that every symmetric frontal factorizer has. */
export const FRONTAL_FEATURES = {
  inertia: true,
  determinant: true,
  permutation: true,
  pivotOrder: true,
  factorParts: true,
  save: true,
} as const;
