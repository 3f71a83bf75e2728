import type { Backend, Capabilities, Determinant, Factorizer } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import { badInput, SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import type { PlansOrder, Services } from '../contract/services';
import { Status } from '../contract/status';
import type { CompressedMatrix } from '../matrix/types';
import { inversePermutation } from '../ordering/permutation';
import { callBack, Context } from './context';
import type { GivenOrder } from './permutation';
import { isRankInDoubt, STRICT_THRESHOLD } from './rank-doubt';
import { Scaler } from './scaler';
import { Scratch } from './scratch';
import type { Settings } from './settings';
import type { System } from './system';
import type { SpecialRowsAndColumns } from './types';

/** One back-end's work on one system. It speaks in the caller's matrix, and hides the form and the scaling. */
export class Factorization {
  readonly context: Context;
  /** The caller's matrix, while there are factors of it. */
  matrix?: CompressedMatrix;
  /** The analysis's forecast, overlaid by the facts of the latest factorization. */
  report: Partial<Inform> = {};
  private forecast: Partial<Inform> = {};
  private factorizer?: Factorizer;
  private scaler!: Scaler;
  private hermitian = false;
  private readonly scaledRightHandSides = new Scratch();

  constructor(
    readonly backend: Backend,
    readonly system: System,
    private readonly settings: Settings,
    services: Services,
  ) {
    this.context = new Context(backend, settings, services);
  }

  /** Whether some equations may lie outside the factorized block. */
  get isDeficient(): boolean {
    const { m, n } = this.system.pattern;
    return m !== n || (this.report.rank ?? n) < n;
  }

  /** Whether a higher pivot threshold could reveal the rank, and the caller has left the threshold to us. */
  private get mayTightenPivoting(): boolean {
    const { pivotControl, relativePivotTolerance } = this.context.control;
    const isOurs = this.settings.given.relativePivotTolerance === undefined;
    return (
      isOurs &&
      this.backend.capabilities.singular &&
      pivotControl === 'threshold' &&
      relativePivotTolerance < STRICT_THRESHOLD
    );
  }

  analyse(
    matrix: CompressedMatrix | undefined,
    order: GivenOrder | undefined,
    overrides?: Partial<CommonControl>,
  ): void {
    const { backend, context } = this;
    const pattern = this.system.patternFor(backend);
    const values = matrix && this.system.matrixFor(backend, matrix).val;
    context.begin('analyse', overrides);
    if (order && !backend.capabilities.permutation) {
      context.warn(`${backend.name} chooses its own pivot order, and did not use the permutation.`);
      order = undefined;
    } else if (
      order &&
      pattern.symmetry !== 'general' &&
      order.columnPermutation.some((place, j) => place !== order!.permutation[j])
    ) {
      context.warn(`${backend.name} orders rows and columns alike, and did not use the columnPermutation.`);
    }
    this.factorizer = backend.create(context);
    this.report = this.forecast = { ...this.factorizer.analyse(pattern, { ...order, values }) };
    if (order?.ordering) this.forecast.ordering = order.ordering;
    this.scaler = new Scaler(pattern);
    context.progress(1);
  }

  factorize(matrix: CompressedMatrix, overrides?: Partial<CommonControl>): void {
    const { context, scaler } = this;
    const presented = this.system.matrixFor(this.backend, matrix);
    context.begin('factorize', overrides);
    this.matrix = undefined;
    this.report = this.forecast;
    this.hermitian = presented.symmetry === 'hermitian';
    const scaled = scaler.scale(presented, context.control, context);
    const level = scaler.level();
    const hints = { zeroPivot: scaler.zeroPivot(context.control, level) };
    let facts = this.factorizer!.factorize(scaled, hints);
    if (this.mayTightenPivoting && isRankInDoubt(this.factorizer!, scaled, facts.smallestPivot, level)) {
      callBack('log', context.control.log, `${this.backend.name}: the rank is in doubt, so pivoting becomes strict`);
      context.begin('factorize', { ...overrides, relativePivotTolerance: STRICT_THRESHOLD });
      facts = this.factorizer!.factorize(scaled, { ...hints, revealRank: true });
    }
    this.report = { ...this.forecast, ...facts, ...scaler.report() };
    if (this.isDeficient) {
      const { m, n } = matrix;
      const kind = m === n ? 'singular' : `rectangular (${m} x ${n})`;
      context.warn(`The matrix is ${kind}, with rank ${this.report.rank}: only consistent systems can be solved.`);
    }
    this.matrix = matrix;
    context.progress(1);
  }

  /** The order that the analysis chose, where the back-end tells it. */
  plannedOrder(): GivenOrder | undefined {
    const order = (this.factorizer as Partial<PlansOrder>).plannedOrder?.();
    return (
      order && {
        permutation: inversePermutation(order.rows),
        columnPermutation: inversePermutation(order.columns),
        ordering: this.report.ordering,
      }
    );
  }

  /** Applies the factors once to `nrhs` right-hand sides. `x` may be `b`. */
  applyInverse(b: Float64Array, x: Float64Array, nrhs: number, transpose: boolean): void {
    // The transpose of a Hermitian matrix is its conjugate.
    const conjugate = transpose && this.hermitian;
    const scaled = this.scaledRightHandSides.take(b.length);
    this.scaler.scaleRightHandSides(b, scaled, transpose, conjugate);
    this.factorizer!.solve(scaled, x, {
      nrhs,
      transpose: transpose && this.backend.capabilities.matrices === 'general',
    });
    this.scaler.unscaleSolutions(x, transpose, conjugate);
  }

  determinant(): Determinant {
    const { m, n } = this.system.pattern;
    if (m !== n) throw badInput('not-square', `A ${m} x ${n} matrix has no determinant.`);
    const factorizer = this.offering('determinant', 'the determinant');
    if (this.isDeficient) return { sign: 0, logAbs: -Infinity };
    const scaled = factorizer.determinant();
    const logAbs = scaled.logAbs - this.scaler.logDeterminant();
    // A general back-end is not told that a matrix is Hermitian, and so that its determinant is real.
    if (scaled.phase === undefined || this.system.symmetryOf(this.matrix!) !== 'hermitian')
      return { ...scaled, logAbs };
    return { sign: Math.sign(Math.cos(scaled.phase)), logAbs };
  }

  specialRowsAndColumns(): SpecialRowsAndColumns {
    const { rows, columns } = this.offering('pivotOrder', 'its pivot order').pivotOrder();
    const { indexBase, n } = this.system.compression.entries.shape;
    const based = (indices: Int32Array): Int32Array => Int32Array.from(indices, (index) => index + indexBase);
    return { rank: this.report.rank ?? n, rows: based(rows), columns: based(columns) };
  }

  /** The factorizer, if it has this optional method. */
  private offering(feature: keyof Factorizer & keyof Capabilities, what: string): Required<Factorizer> {
    if (this.backend.capabilities[feature] && this.factorizer![feature]) return this.factorizer as Required<Factorizer>;
    throw new SolverError(
      Status.notOffered,
      'not-offered',
      `${this.backend.name} does not offer ${what}. solvers() lists those that do.`,
    );
  }

  terminate(): void {
    const { factorizer } = this;
    this.matrix = this.factorizer = undefined;
    factorizer?.terminate?.();
  }
}
