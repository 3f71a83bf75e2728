import type {
  BackendContext,
  CompressedMatrix,
  CompressedPattern,
  Determinant,
  FactorInform,
  FactorizeHints,
  Factorizer,
  PivotOrder,
  SolveRequest,
} from 'sparsolve/backend';
import {
  asDeficient,
  blockFormFor,
  blockStatistics,
  copyFactors,
  countEntries,
  determinantOfFactors,
  eliminate,
  NONE_LATE,
  smallestMagnitude,
  steadyReporter,
  tolerancesFor,
  tolerancesIn,
  type BlockForm,
  type LuFactors,
  type MarkowitzOptions,
  type Reporter,
} from 'sparsolve/internal';
import { substitute, substituteTransposed } from './substitute';
import { gather, scatter } from './vectors';

/** No reduced matrix is denser than this, so none is left to dense code. */
const NEVER_DENSE = 1;

/** Chooses the pivots afresh for each matrix, and keeps the factors that the choice computes. */
export class SinglePassFactorizer implements Factorizer {
  private form!: BlockForm;
  private diagonalPivoting = false;
  private factors!: LuFactors;
  private work!: Float64Array;

  constructor(private readonly context: BackendContext<MarkowitzOptions>) {}

  analyse(pattern: CompressedPattern): FactorInform {
    const { options } = this.context;
    const form = (this.form = blockFormFor(pattern, options));
    this.diagonalPivoting = options.diagonalPivoting;
    this.work = new Float64Array(Math.max(pattern.m, pattern.n));
    const { structuralRank } = form;
    return { ordering: 'markowitz', kernels: 'js', structuralRank, blockTriangular: blockStatistics(pattern, form) };
  }

  factorize(matrix: CompressedMatrix, { zeroPivot }: FactorizeHints): FactorInform {
    const reporter = steadyReporter(this.context);
    return (
      this.eliminate(matrix, this.form, zeroPivot, reporter) ??
      this.eliminate(matrix, asDeficient(this.form), zeroPivot, reporter)!
    );
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    const { factors, work } = this;
    const { rowOrder, columnOrder } = factors;
    const [equations, unknowns] = transpose ? [columnOrder, rowOrder] : [rowOrder, columnOrder];
    for (let column = 0; column < nrhs; column++) {
      gather(b, column * equations.length, equations, work);
      (transpose ? substituteTransposed : substitute)(factors, work);
      scatter(work, factors.pivot.length, unknowns, x, column * unknowns.length);
    }
  }

  determinant(): Determinant {
    return determinantOfFactors(this.factors);
  }

  smallestPivot(): number {
    return smallestMagnitude(this.factors.pivot);
  }

  pivotOrder(): PivotOrder {
    return { rows: this.factors.rowOrder, columns: this.factors.columnOrder };
  }

  /** Gives nothing if the matrix is singular and the form did not expect it. */
  private eliminate(
    matrix: CompressedMatrix,
    form: BlockForm,
    zeroPivot: number,
    reporter: Reporter,
  ): FactorInform | undefined {
    const { context, diagonalPivoting } = this;
    const tolerances = tolerancesIn(form, tolerancesFor(context, zeroPivot, NEVER_DENSE));
    const order = { searchColumns: context.options.searchColumns, diagonalPivoting, late: NONE_LATE };
    return eliminate({ matrix, form, tolerances, order }, reporter, ({ factors, flops, dropped }) => {
      this.factors = copyFactors(factors, (array) => array.slice());
      return {
        rank: factors.pivot.length,
        entriesInFactors: countEntries(factors),
        flopsElimination: flops,
        droppedEntries: dropped,
        altered: dropped > 0,
      };
    });
  }
}
