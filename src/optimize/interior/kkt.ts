import { SolverError } from '../../contract/error';
import { Status } from '../../contract/status';
import { dot } from '../../matrix/vectors';
import { noInertiaError } from '../convexity';
import type { Model } from '../model';
import type { Run } from '../run';
import { addProduct, addTransposedProduct, diagonalOf } from '../sparse';
import { ConjugateResiduals, type Preconditioned } from './conjugate-residuals';
import { chooseForm, formOf, type Form } from './kkt-form';

/** Each level is safer and slower than the one before. Regularized, the matrix is quasi-definite and needs no pivoting. */
const LEVELS = [
  { control: { relativePivotTolerance: 0, scaling: 'none' }, regularization: 1e-10 },
  { control: { relativePivotTolerance: 0, scaling: 'none' }, regularization: 1e-13 },
  { control: { relativePivotTolerance: 1e-6, scaling: 'auto' }, regularization: 1e-14 },
  { control: { relativePivotTolerance: 0.01, scaling: 'auto' }, regularization: 1e-17 },
] as const;
const FIRST_PIVOTING = 2;
/** The diagonal of the Schur complement grows by this share, to outweigh the rounding in a dependent row. */
const LIFT = 1e-14;
/** Without pivoting a free variable gets this many times the regularization, lest its inverse swamp all else from the start. */
const FREE_PIVOT = 1e4;
/** The pivot of a variable that may not move. */
const RIGID = 1e60;
/** The regularization that refinement leaves in, without which a singular system would have no bounded solution. */
export const PROXIMITY = 1e-18;

/** Residuals that are small enough, in the equations of the variables and of the constraints. */
export interface Accuracy {
  readonly dual: number;
  readonly primal: number;
}

/**
 * The system `[-(H + T) A'; A inverse(U)] [dx; dy] = b`, where the weights `T` and `U` belong to the variables and the
 * constraints. An infinite weight holds its owner still. The factors are of a regularized matrix, and precondition it.
 */
export class Kkt implements Preconditioned {
  private form: Form;
  private level = 0;
  private isAnalysed = false;
  private readonly hessianDiagonal: Float64Array;
  /** `T`, then the inverse of `U`. */
  private readonly weights: Float64Array;
  /** The regularized diagonal of `H + T`, then the regularized inverse of `U`. */
  private readonly diagonal: Float64Array;
  private readonly inverse: Float64Array;
  private readonly refinement: ConjugateResiduals;
  private reduced!: [Float64Array, Float64Array];

  constructor(
    private readonly model: Model,
    private readonly run: Run,
    needsPivoting = false,
  ) {
    const { n, m, H } = model;
    this.hessianDiagonal = diagonalOf(H);
    [this.weights, this.diagonal] = [new Float64Array(n + m), new Float64Array(n + m)];
    this.refinement = new ConjugateResiduals(this, n + m);
    this.inverse = new Float64Array(n);
    this.level = needsPivoting ? FIRST_PIVOTING : 0;
    this.form = this.adopt(needsPivoting ? formOf(model, 'augmented', run) : chooseForm(model, run));
  }

  /** The flops of a factorization, over those of a solve. */
  get costRatio(): number {
    const { flopsElimination = 0, entriesInFactors = 0 } = this.form.solver.inform;
    return flopsElimination / (4 * (entriesInFactors + this.model.A.row.length) + 20 * this.weights.length + 1);
  }

  /** Whether `H + T`, with the constraints' weights, is positive definite on the null space of the rigid ones. */
  get hasMinimum(): boolean {
    const { negativeEigenvalues, rank, solver } = this.form.solver.inform;
    if (negativeEigenvalues === undefined) throw noInertiaError(solver);
    return negativeEigenvalues === this.form.kkt.variables.length && rank === this.form.kkt.matrix.n;
  }

  /** Factorizes for the weights of the variables and constraints, with `shift` added to the diagonal of `H`. */
  factorize(weights: Float64Array, shift = 0): void {
    const { n } = this.model;
    for (let j = 0; j < n; j++) this.weights[j] = Math.min(weights[j] + shift + PROXIMITY, RIGID);
    for (let k = n; k < weights.length; k++) this.weights[k] = 1 / (weights[k] + PROXIMITY) + PROXIMITY;
    this.refactorize();
  }

  /** Moves to safer factors of the same matrix, and says whether there were any. */
  improve(): boolean {
    if (this.level === LEVELS.length - 1) return false;
    this.level++;
    const mayChange = this.level >= FIRST_PIVOTING && this.form.name === 'schur' && this.run.settings.system === 'auto';
    this.run.log(`The linear systems need more accuracy, so the method moves to safer factors.`);
    this.adopt(mayChange ? formOf(this.model, 'augmented', this.run) : this.form);
    this.refactorize();
    return true;
  }

  /** Solves with refinement, and gives the residual as a multiple of the accuracy asked for. */
  solve(b: Float64Array, x: Float64Array, accuracy: Accuracy): number {
    const { weights } = this;
    const { tolerance } = this.refinement;
    const { n } = this.model;
    tolerance.fill(accuracy.dual, 0, n);
    // The error of a soft constraint can go to its multiplier instead, which its weight makes small.
    for (let k = n; k < b.length; k++) tolerance[k] = Math.max(accuracy.primal, accuracy.dual * weights[k]);
    return this.refinement.solve(b, x);
  }

  private adopt(form: Form): Form {
    if (form !== this.form) {
      this.reduced = [new Float64Array(form.kkt.matrix.n), new Float64Array(form.kkt.matrix.n)];
      this.isAnalysed = false;
    }
    form.solver.setControl(LEVELS[this.level].control);
    this.run.inform.system = form.name === 'augmented' ? 'augmented' : 'schur';
    return (this.form = form);
  }

  private refactorize(): void {
    const { weights, diagonal, inverse, hessianDiagonal } = this;
    const { n } = this.model;
    const { regularization } = LEVELS[this.level];
    const least = this.level < FIRST_PIVOTING ? FREE_PIVOT * regularization : regularization;
    for (let j = 0; j < n; j++) {
      const curvature = hessianDiagonal[j] + weights[j];
      inverse[j] = 1 / (diagonal[j] = curvature + (curvature === PROXIMITY ? least : regularization));
    }
    for (let k = n; k < weights.length; k++) diagonal[k] = weights[k] + regularization;
    const { kkt, solver, name } = this.form;
    kkt.assemble(diagonal, inverse, diagonal.subarray(n), LIFT);
    try {
      solver.factorize(this.isAnalysed ? kkt.matrix.val : kkt.matrix);
      this.isAnalysed = true;
    } catch (error) {
      const needsDefinite = error instanceof SolverError && error.status === Status.notDefinite;
      if (!needsDefinite || name === 'normal') throw error;
      this.adopt(formOf(this.model, 'normal', this.run));
      this.refactorize();
    }
  }

  multiply(x: Float64Array, into: Float64Array): void {
    const { n, H, A } = this.model;
    const { weights } = this;
    for (let j = 0; j < n; j++) into[j] = -weights[j] * x[j];
    for (let k = n; k < x.length; k++) into[k] = weights[k] * x[k];
    if (H.row.length > 0) addTransposedProduct(into, -1, H, x);
    addTransposedProduct(into, 1, A, x.subarray(n));
    addProduct(into.subarray(n), 1, A, x);
  }

  applyFactors(b: Float64Array, x: Float64Array): void {
    const { n, A } = this.model;
    const { inverse } = this;
    const { kept, variables } = this.form.kkt;
    const [right, solution] = this.reduced;
    const first = variables.length;
    for (let at = 0; at < first; at++) right[at] = b[variables[at]];
    right.set(b.subarray(n), first);
    if (first < n) {
      for (let j = 0; j < n; j++) x[j] = kept[j] ? 0 : inverse[j] * b[j];
      addProduct(right.subarray(first), 1, A, x);
    }
    if (!Number.isFinite(dot(right, right))) return void x.fill(NaN);
    this.form.solver.solve(right, solution);
    x.set(solution.subarray(first), n);
    if (first < n) {
      for (let j = 0; j < n; j++) x[j] = -b[j];
      addTransposedProduct(x, 1, A, x.subarray(n));
      for (let j = 0; j < n; j++) x[j] *= inverse[j];
    }
    for (let at = 0; at < first; at++) x[variables[at]] = solution[at];
  }
}
