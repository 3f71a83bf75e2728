import type {
  AnalysisHints,
  BackendContext,
  Determinant,
  FactorizeHints,
  Factorizer,
  PivotOrder,
  SolveRequest,
} from '../contract/backend';
import type { HoldsFronts, SavedFronts } from '../contract/fronts';
import type { FactorInform } from '../contract/inform';
import type { PlansOrder } from '../contract/services';
import { kernelsFor } from '../kernels/any-field';
import { widthOf, type CompressedMatrix, type CompressedPattern, type Field } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { analyseSparse } from './analysis';
import { countPivots, realPivots } from './block-diagonal';
import { determinantOfLu } from './determinant';
import { pivotOrderOf } from './elimination-order';
import { FrontalFactorizer } from './factorizer';
import { pivotingFor, PivotRule } from './pivot-rule';

/** Gives the column on whose diagonal each row is put, or `undefined` to leave the rows where they are. */
export type DiagonalChoice = (pattern: CompressedPattern, values?: Float64Array) => Int32Array | undefined;

/** Moves row i of each column to `target[i]`. */
function moveRows(from: Float64Array, to: Float64Array, target: Int32Array, width: number): void {
  for (let column = 0; column < from.length; column += target.length * width) {
    for (let part = 0; part < width; part++) {
      for (let i = 0; i < target.length; i++) to[column + target[i] * width + part] = from[column + i * width + part];
    }
  }
}

/** L D U, front by front, on the pattern of B + B^T, where B is the matrix with its rows moved to a good diagonal. */
export class FrontalLuFactorizer extends FrontalFactorizer implements Factorizer, PlansOrder, HoldsFronts {
  private field!: Field;
  /** The pattern of B. Renaming the rows leaves every value where it is. */
  private renamed!: CompressedPattern;
  private moved?: { columnOfRow: Int32Array; rowOfColumn: Int32Array };

  constructor(
    context: BackendContext,
    private readonly chooseDiagonal: DiagonalChoice,
  ) {
    super(context, { parallel: true });
  }

  analyse(pattern: CompressedPattern, { permutation, columnPermutation, values }: AnalysisHints): FactorInform {
    const columnAt = columnPermutation && inversePermutation(columnPermutation);
    this.renameRows(
      pattern,
      columnAt ? permutation!.map((place) => columnAt[place]) : this.chooseDiagonal(pattern, values),
    );
    const analysis = analyseSparse(
      this.renamed,
      { permutation: columnPermutation, threads: this.threads },
      this.context,
    );
    return this.prepare(kernelsFor(pattern.field), analysis, this.renamed);
  }

  restore(matrix: CompressedMatrix, saved: SavedFronts): FactorInform {
    this.renameRows(matrix, saved.columnOfRow);
    const forecast = this.prepare(kernelsFor(matrix.field), saved, this.renamed);
    this.renewedPlan(this.renamed).restore(matrix, saved);
    return forecast;
  }

  get columnOfRow(): Int32Array | undefined {
    return this.moved?.columnOfRow;
  }

  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform {
    const rule = hints.revealRank ? PivotRule.rook : PivotRule.threshold;
    const cost = this.eliminate(
      { ...this.renamed, val: matrix.val },
      pivotingFor(this.context.control, matrix, hints, rule),
    );
    const { rank, smallestPivot } = countPivots(realPivots(this.plan.pivots(), this.field));
    return { ...cost, rank, smallestPivot };
  }

  override solve(b: Float64Array, x: Float64Array, request: SolveRequest): void {
    const { moved } = this;
    if (!moved) return super.solve(b, x, request);
    if (!request.transpose) moveRows(b, x, moved.columnOfRow, widthOf(this.field));
    const work = request.transpose ? b : x;
    super.solve(work, work, request);
    if (request.transpose) moveRows(b, x, moved.rowOfColumn, widthOf(this.field));
  }

  determinant(): Determinant {
    const order = this.pivotOrder();
    return determinantOfLu(this.plan.pivots(), widthOf(this.field), order);
  }

  plannedOrder(): PivotOrder {
    const { order } = this.tree;
    return { rows: this.moved ? order.map((i) => this.moved!.rowOfColumn[i]) : order, columns: order };
  }

  pivotOrder(): PivotOrder {
    const { rows, columns } = pivotOrderOf(this.plan, this.field);
    return { rows: rows.map((i) => this.moved?.rowOfColumn[i] ?? i), columns };
  }

  private renameRows(pattern: CompressedPattern, columnOfRow: Int32Array | undefined): void {
    this.field = pattern.field;
    this.moved = columnOfRow && { columnOfRow, rowOfColumn: inversePermutation(columnOfRow) };
    this.renamed = columnOfRow ? { ...pattern, row: pattern.row.map((i) => columnOfRow[i]) } : pattern;
  }
}
