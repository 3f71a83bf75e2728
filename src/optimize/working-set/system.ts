import { largestMagnitude } from '../../matrix/arrays';
import { addMultiple } from '../../matrix/vectors';
import { noInertiaError } from '../convexity';
import type { LinearSolver } from '../linear-solvers';
import type { Run } from '../run';
import { addProduct, addTransposedProduct } from '../sparse';
import { OUTSIDE, type KktGraph } from './kkt-graph';
import { SchurComplement } from './schur-complement';

/** A row and column by which the working set's matrix differs from the reference. */
interface Border {
  readonly index: number;
  /** Whether it brings in an index that the reference lacks. If not, it forces one of the reference's unknowns to zero. */
  readonly enters: boolean;
  /** Its entries in the reference's rows, and the reference's inverse times those. */
  readonly places: number[];
  readonly values: number[];
  readonly image: Float64Array;
}

const MOST_REFINEMENTS = 4;
/** Refinement stops at this backward error. */
const ACCURATE = 1e-13;

const times = ({ places, values }: Border, vector: Float64Array): number =>
  places.reduce((sum, place, k) => sum + values[k] * vector[place], 0);

/**
 * Solves with `[H + shift I, A'; A 0]` on a working set, through the factors of an earlier one and a Schur complement
 * (Gill, Murray, Saunders and Wright, 1990). Vectors have an entry for every term; those outside the matrix are zero.
 */
export class WorkingSystem {
  shift = 0;
  private readonly solver: LinearSolver;
  private readonly schur = new SchurComplement();
  private borders: Border[] = [];
  private indices: Int32Array = new Int32Array(0);
  private place: Int32Array = new Int32Array(0);
  private reference = [new Float64Array(0), new Float64Array(0)];
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    readonly graph: KktGraph,
    private readonly held: Int8Array,
    run: Run,
  ) {
    this.solver = run.solvers.solverFor('working set', run);
    this.solver.setControl({ relativePivotTolerance: 0.01 });
    [this.residual, this.correction] = [new Float64Array(held.length), new Float64Array(held.length)];
  }

  /** The changes since the reference was factorized. */
  get changes(): number {
    return this.borders.length;
  }

  /** Whether the reference's shifted Hessian is positive definite on the null space of its constraints. */
  get hasMinimum(): boolean {
    if (this.indices.length === 0) return true;
    const { negativeEigenvalues, rank, solver } = this.solver.inform;
    if (negativeEigenvalues === undefined) throw noInertiaError(solver);
    const constraints = this.indices.reduce((count, k) => count + +(k >= this.graph.model.n), 0);
    return rank === this.indices.length && negativeEigenvalues === constraints;
  }

  /** Makes the working set the reference. */
  factorize(shift = this.shift): void {
    const { matrix, indices, place } = this.graph.submatrix(this.held, shift, true);
    Object.assign(this, { shift, indices, place, borders: [] });
    this.reference = [new Float64Array(matrix.n), new Float64Array(matrix.n)];
    this.schur.clear();
    if (matrix.n > 0) this.solver.factorize(matrix);
  }

  /** Follows a term that has joined or left the working set. */
  toggle(index: number): void {
    const { borders, place, graph } = this;
    const known = borders.findIndex((border) => border.index === index);
    if (known >= 0) {
      borders.splice(known, 1);
      return this.schur.remove(known);
    }
    const enters = place[index] === OUTSIDE;
    const [places, values] = enters ? [[], []] : [[place[index]], [1]];
    const corner = new Map([[index, enters && index < graph.model.n ? this.shift : 0]]);
    if (enters) {
      graph.forEachEntry(index, (other, value) => {
        if (place[other] === OUTSIDE) corner.set(other, value + (corner.get(other) ?? 0));
        else values[places.push(place[other]) - 1] = value;
      });
    }
    const column = this.reference[0].fill(0);
    places.forEach((at, k) => (column[at] = values[k]));
    const image = new Float64Array(column.length);
    if (places.length > 0) this.solver.solve(column, image);
    borders.push({ index, enters, places, values, image });
    this.schur.append(borders.map((border) => (corner.get(border.index) ?? 0) - times(border, image)));
  }

  /** Solves with refinement, and gives the backward error, in which the constraints are held to the size of the step. */
  solve(b: Float64Array, x: Float64Array): number {
    const { residual, correction } = this;
    const { n } = this.graph.model;
    const sizes = (vector: Float64Array): number[] =>
      [vector.subarray(0, n), vector.subarray(n)].map((part) => largestMagnitude(part, 1));
    this.applyFactors(b, x);
    for (let step = 0, before = Infinity; ; step++) {
      this.subtractProduct(b, x);
      const [[dual, primal], [move, multipliers], [force, gap]] = [residual, x, b].map(sizes);
      const error = Math.max(
        dual && dual / (move + multipliers + force),
        primal && primal / (move + gap + 1e-4 * force),
      );
      if (!(error < Infinity)) return Infinity;
      if (error <= ACCURATE || error > before / 2 || step === MOST_REFINEMENTS) return error;
      before = error;
      this.applyFactors(residual, correction);
      addMultiple(x, 1, correction);
    }
  }

  private subtractProduct(b: Float64Array, x: Float64Array): void {
    const { n, H, A } = this.graph.model;
    const { residual, held } = this;
    residual.set(b);
    addProduct(residual, -1, H, x);
    addProduct(residual.subarray(n), -1, A, x);
    addTransposedProduct(residual, -1, A, x.subarray(n));
    for (let j = 0; j < n; j++) residual[j] = held[j] ? 0 : residual[j] - this.shift * x[j];
    for (let k = n; k < held.length; k++) if (!held[k]) residual[k] = 0;
  }

  private applyFactors(b: Float64Array, x: Float64Array): void {
    const { indices, borders } = this;
    const [right, solution] = this.reference;
    for (let at = 0; at < indices.length; at++) right[at] = b[indices[at]];
    for (const { index, enters } of borders) if (!enters) right[this.place[index]] = 0;
    if (indices.length > 0) this.solver.solve(right, solution);
    const extra = Float64Array.from(
      borders,
      (border) => (border.enters ? b[border.index] : 0) - times(border, solution),
    );
    this.schur.solve(extra);
    borders.forEach(({ image }, k) => extra[k] !== 0 && addMultiple(solution, -extra[k], image));
    x.fill(0);
    for (let at = 0; at < indices.length; at++) x[indices[at]] = solution[at];
    borders.forEach(({ index, enters }, k) => (x[index] = enters ? extra[k] : 0));
  }
}
