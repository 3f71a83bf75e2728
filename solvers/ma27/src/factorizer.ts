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
  analyseSparse,
  countPivots,
  determinantOfPivots,
  frontEntries,
  frontFlops,
  mapEntries,
  mayPerturb,
  pivotingFor,
  pivotOrderOf,
  PivotRule,
  reportAnalysis,
  type Analysis,
  type Fronts,
  type HoldsFronts,
  type SavedFronts,
} from 'sparsolve/internal';
import { Assembler } from './assemble';
import { eliminate } from './choose-pivots';
import { Factors } from './factors';
import { solveBackward, solveDiagonal, solveForward } from './solve';

/** Work between two reports of progress: about a millisecond. */
const FLOPS_PER_REPORT = 1e6;

/** Factorizes front by front, one pivot at a time. */
export class PlainFactorizer implements Factorizer, HoldsFronts {
  private factors!: Factors;
  private assembler!: Assembler;
  private forecastFlops = 0;

  constructor(private readonly context: BackendContext) {}

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    return this.prepare(analyseSparse(pattern, hints, this.context), pattern);
  }

  restore(matrix: CompressedMatrix, saved: SavedFronts): FactorInform {
    const forecast = this.prepare(saved, matrix);
    this.factors.restore(saved);
    return forecast;
  }

  fronts(): Fronts {
    return this.factors;
  }

  pivotOrder(): PivotOrder {
    return pivotOrderOf(this.factors, 'real');
  }

  private prepare(analysis: Analysis, pattern: CompressedPattern): FactorInform {
    const { tree } = analysis;
    const report = reportAnalysis(analysis);
    this.forecastFlops = report.flopsElimination!;
    this.factors = new Factors(tree, report.entriesInFactors!);
    this.assembler = new Assembler(tree, mapEntries(tree, pattern), this.factors);
    return { ...report, kernels: 'js' };
  }

  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform {
    const { context, factors, assembler } = this;
    const pivoting = pivotingFor(context.control, matrix, hints, PivotRule.threshold);
    factors.changes = new Float64Array(mayPerturb(pivoting) ? factors.n : 0);
    const cost = { entriesInFactors: 0, flopsElimination: 0, maxFrontSize: 0, delayedPivots: 0 };
    assembler.reset();
    for (let node = 0, reported = 0; node < factors.nodeCount; node++) {
      const front = assembler.assemble(node, matrix.val);
      eliminate(front, pivoting, factors.changes);
      factors.close(node, front);
      assembler.stackContribution(node, front);

      const { size, summed, eliminated } = front;
      cost.entriesInFactors += frontEntries(eliminated, size - eliminated);
      cost.flopsElimination += frontFlops(eliminated, size - eliminated);
      cost.maxFrontSize = Math.max(cost.maxFrontSize, size);
      cost.delayedPivots += summed - eliminated;
      if (cost.flopsElimination - reported < FLOPS_PER_REPORT) continue;
      reported = cost.flopsElimination;
      context.progress(Math.min(1, reported / this.forecastFlops));
    }
    return { ...cost, ...countPivots(factors.d), threads: 1 };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs }: SolveRequest): void {
    const { factors } = this;
    x.set(b);
    for (let column = 0; column < nrhs; column++) {
      const vector = nrhs === 1 ? x : x.subarray(column * factors.n, (column + 1) * factors.n);
      solveForward(factors, vector);
      solveDiagonal(factors, vector);
      solveBackward(factors, vector);
    }
  }

  determinant(): Determinant {
    return determinantOfPivots(this.factors.d);
  }
}
