import type {
  AnalysisHints,
  BackendContext,
  Determinant,
  FactorizeHints,
  Factorizer,
  PivotOrder,
  SolveRequest,
} from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import type { PlansOrder } from '../contract/services';
import { kernelsFor } from '../kernels/any-field';
import { widthOf, type CompressedMatrix, type CompressedPattern, type Field } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { analyseSparse } from './analysis';
import { countPivots, realPivots, zeroPivotsLast } from './block-diagonal';
import { determinantOfLu } from './determinant';
import { FrontalFactorizer } from './factorizer';
import { PivotRule } from './pivot-rule';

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
export class FrontalLuFactorizer extends FrontalFactorizer implements Factorizer, PlansOrder {
  private field!: Field;
  private moved?: { columnOfRow: Int32Array; rowOfColumn: Int32Array };

  constructor(
    context: BackendContext,
    private readonly chooseDiagonal: DiagonalChoice,
  ) {
    super(context, true);
  }

  analyse(pattern: CompressedPattern, { permutation, columnPermutation, values }: AnalysisHints): FactorInform {
    this.field = pattern.field;
    const columnAt = columnPermutation && inversePermutation(columnPermutation);
    const columnOfRow = columnAt ? permutation!.map((place) => columnAt[place]) : this.chooseDiagonal(pattern, values);
    this.moved = columnOfRow && { columnOfRow, rowOfColumn: inversePermutation(columnOfRow) };
    // Renaming the rows leaves every value where it is.
    const renamed = columnOfRow ? { ...pattern, row: pattern.row.map((i) => columnOfRow[i]) } : pattern;
    return this.prepare(
      kernelsFor(pattern.field),
      analyseSparse(renamed, { permutation: columnPermutation, threads: this.threads }, this.context),
      renamed,
    );
  }

  factorize(matrix: CompressedMatrix, hints: FactorizeHints): FactorInform {
    const rule = hints.revealRank ? PivotRule.rook : PivotRule.threshold;
    const cost = this.eliminate(matrix, hints, rule, this.context.control.relativePivotTolerance);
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
    const { order } = this.analysis.tree;
    return { rows: this.moved ? order.map((i) => this.moved!.rowOfColumn[i]) : order, columns: order };
  }

  pivotOrder(): PivotOrder {
    const { rows, columns } = zeroPivotsLast(this.plan.pivotIndices(), realPivots(this.plan.pivots(), this.field));
    return { rows: rows.map((i) => this.moved?.rowOfColumn[i] ?? i), columns };
  }
}
