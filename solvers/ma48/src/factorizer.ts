import type {
  AnalysisHints,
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
  blockStatistics,
  chooseKernels,
  eliminate,
  NONE_LATE,
  realKernels,
  steadyReporter,
  Threads,
  tolerancesFor,
  tolerancesIn,
  type BlockForm,
  type KernelSet,
  type Reporter,
  type Tolerances,
} from 'sparsolve/internal';
import type { Ma48Options } from './options';
import { planElimination, type Plan } from './plan';
import { onlyLateChanged, Refactorization } from './refactorize';
import { solveColumns } from './solve';
import { StoredFactors } from './stored-factors';
import { recordTape } from './tape';

/** Row interchanges may multiply the entries of a Markowitz order by this much before a new order is sought. */
const FILL_ALLOWANCE = 2;

/** Tries the cheapest factorization first: the same pivots, then the same column order, then a new order. */
export class Ma48Factorizer implements Factorizer {
  private plan!: Plan;
  private kernels!: KernelSet;
  private reporter!: Reporter;
  private factors?: StoredFactors;
  /** The settings behind the factors, unless a factorization has failed since. */
  private madeUnder?: string;
  /** The entries that the latest new order gave. */
  private orderedEntries = 0;

  constructor(private readonly context: BackendContext<Ma48Options>) {}

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const { form, ordering } = (this.plan = planElimination(pattern, hints, this.context));
    const { structuralRank } = form;
    return { ordering, structuralRank, blockTriangular: blockStatistics(pattern, form) };
  }

  factorize(matrix: CompressedMatrix, { zeroPivot }: FactorizeHints): FactorInform {
    const { switchToDense, searchColumns, reusePivots } = this.context.options;
    const tolerances = tolerancesFor(this.context, zeroPivot, switchToDense);
    const kernels = (this.kernels = chooseKernels(realKernels, this.context));
    const settings = [tolerances.threshold, tolerances.drop, switchToDense, searchColumns, kernels.name].join();
    const reusable = reusePivots && this.madeUnder === settings && !this.factors!.broken;
    this.madeUnder = undefined;
    this.reporter = steadyReporter(this.context);
    const inform = (reusable && this.reuse(matrix, tolerances)) || this.startAfresh(matrix, tolerances);
    const factors = this.factors!;
    this.madeUnder = settings;
    return {
      ...inform,
      kernels: kernels.name,
      threads: factors.threadsUsed,
      rank: factors.rank,
      entriesInFactors: factors.entries,
      flopsElimination: inform.flopsElimination! + factors.denseFlops,
      altered: inform.droppedEntries! > 0,
    };
  }

  solve(b: Float64Array, x: Float64Array, request: SolveRequest): void {
    this.factors!.arena.heap.run(() => solveColumns(this.factors!, b, x, request));
  }

  determinant(): Determinant {
    return this.factors!.determinant();
  }

  smallestPivot(): number {
    return this.factors!.smallestPivot();
  }

  pivotOrder(): PivotOrder {
    return this.factors!.pivotOrder();
  }

  terminate(): void {
    this.factors?.release();
    this.factors = undefined;
  }

  /** Which columns to do without depends on the values, so an old order serves only if every column has a pivot. */
  private reuse(matrix: CompressedMatrix, tolerances: Tolerances): FactorInform | undefined {
    const factors = this.factors!;
    const fullRank = matrix.n;
    if (factors.rank < fullRank) return undefined;
    // Dropped entries leave a pattern that other values would not keep to.
    if (tolerances.drop === 0) {
      const { late } = this.plan;
      const partial = late !== undefined && onlyLateChanged(factors, matrix, late);
      const fast = new Refactorization(factors, tolerancesIn(factors.form, tolerances), this.reporter);
      if (fast.run(matrix, partial ? late : undefined) && factors.rank === fullRank) {
        return { reused: partial ? 'columns' : 'pivots', flopsElimination: fast.flops, droppedEntries: 0 };
      }
    }
    if (this.plan.ordering !== 'markowitz') return undefined;
    const { rowOrder, columnOrder } = factors.form;
    const form = { ...factors.form, rowOrder: rowOrder.slice(), columnOrder: columnOrder.slice() };
    const budget = FILL_ALLOWANCE * this.orderedEntries;
    const inform = this.eliminate(matrix, form, tolerances, budget);
    return inform && this.factors!.rank === fullRank ? { ...inform, reused: 'order' } : undefined;
  }

  private startAfresh(matrix: CompressedMatrix, tolerances: Tolerances): FactorInform {
    const { form, ordering } = this.plan;
    const budget = ordering === 'markowitz' ? undefined : Infinity;
    const inform =
      this.eliminate(matrix, form, tolerances, budget) ??
      this.eliminate(matrix, asDeficient(form), tolerances, budget)!;
    this.orderedEntries = this.factors!.entries;
    return inform;
  }

  /**
   * Replaces the factors: in the form's order if there is a `budget` of entries, and otherwise in a new one. Gives
   * nothing past that, or if the matrix is singular and the form did not expect it.
   */
  private eliminate(
    matrix: CompressedMatrix,
    form: BlockForm,
    asked: Tolerances,
    budget?: number,
  ): FactorInform | undefined {
    const { context } = this;
    const { searchColumns, reusePivots } = context.options;
    const { diagonalPivoting, late } = this.plan;
    const tolerances = tolerancesIn(form, asked);
    // The choice among dependent columns must be free, and their factors are not reused anyway.
    const order = budget ?? { searchColumns, diagonalPivoting, late: (!form.deficient && late) || NONE_LATE };
    this.terminate();
    return eliminate({ matrix, form, tolerances, order }, this.reporter, (outcome) => {
      const dense = { kernels: this.kernels, threads: new Threads(context), zeroPivot: tolerances.zeroPivot };
      const factors = (this.factors = new StoredFactors(matrix, form, outcome, dense));
      if (!form.deficient && factors.rank < matrix.n) return undefined;
      if (reusePivots && !form.deficient && tolerances.drop === 0) factors.tape = recordTape(factors, outcome.flops);
      if (late) factors.values.set(matrix.val);
      return { flopsElimination: outcome.flops, droppedEntries: outcome.dropped };
    });
  }
}
