import type { Backend, Capabilities, Determinant, Factorizer } from '../contract/backend';
import { SolverError } from '../contract/error';
import type { HoldsFronts } from '../contract/fronts';
import type { FileTraffic, Inform } from '../contract/inform';
import type { Iteration } from '../contract/iteration';
import type { PlansOrder, Services } from '../contract/services';
import { Status } from '../contract/status';
import { readFronts } from '../frontal/saved-fronts';
import type { SavedReader } from '../io/saved/reader';
import type { SavedWriter } from '../io/saved/writer';
import { countMissingDiagonals } from '../matrix/symmetry';
import type { CompressedMatrix } from '../matrix/types';
import { norm } from '../matrix/vectors';
import { inversePermutation } from '../ordering/permutation';
import type { Overrides } from './candidate';
import { callBack, Context } from './context';
import { Overlay } from './overlay';
import { FrontalExtras } from './parts/extras';
import { orderTaken, type GivenOrder } from './permutation';
import { settleRank, STRICT_THRESHOLD } from './rank-doubt';
import { Scaler } from './scaler';
import { ReusedVector } from './reused-vector';
import type { Settings } from './settings';
import type { System } from './system';

/** One back-end's work on one system. It speaks in the caller's matrix, and hides the form and the scaling. */
export class Factorization {
  readonly context: Context;
  /** The caller's matrix, while there are factors of it. */
  matrix?: CompressedMatrix;
  /** The analysis's forecast, overlaid by the facts of the latest factorization. */
  report: Partial<Inform> = {};
  private forecast: Partial<Inform> = {};
  private readonly latest = new Overlay<Partial<Inform>>({});
  private factorizer?: Factorizer;
  private extras?: FrontalExtras;
  private scaler!: Scaler;
  /** The symmetry of the matrix as the back-end received it. */
  private symmetry: CompressedMatrix['symmetry'] = 'general';
  private readonly scaledRightHandSides = new ReusedVector();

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

  analyse(matrix: CompressedMatrix | undefined, given: GivenOrder | undefined, overrides?: Overrides): void {
    const { backend, context } = this;
    const pattern = this.system.patternFor(backend);
    const values = matrix && !matrix.unassembled ? this.system.matrixFor(backend, matrix).val : undefined;
    context.begin('analyse', overrides);
    const order = given && orderTaken(given, backend, pattern, context);
    this.factorizer = backend.create(context);
    this.report = this.forecast = { ...this.factorizer.analyse(pattern, { ...order, values }) };
    this.forecast.missingDiagonals = countMissingDiagonals(pattern);
    if (order?.ordering) this.forecast.ordering = order.ordering;
    this.scaler = new Scaler(pattern, backend.capabilities);
    context.progress(1);
  }

  factorize(matrix: CompressedMatrix, overrides?: Overrides): void {
    const { context, scaler } = this;
    const presented = this.system.matrixFor(this.backend, matrix);
    context.begin('factorize', overrides);
    this.matrix = this.extras = undefined;
    this.report = this.forecast;
    this.symmetry = presented.symmetry;
    const scaled = scaler.scale(presented, context);
    const level = scaler.level();
    const hints = { zeroPivot: scaler.zeroPivot(context.control, level), largestEntry: scaler.largestEntry };
    const factorizer = this.factorizer!;
    let facts = factorizer.factorize(scaled, hints);
    if (this.backend.capabilities.singular) {
      const tighten =
        this.settings.given.relativePivotTolerance === undefined ? () => this.tighten(overrides) : undefined;
      facts = settleRank({ factorizer, scaled, hints, level }, facts, context.control, tighten);
    }
    if (facts.rank! < Math.min(matrix.m, matrix.n) && !matrix.unassembled && scaler.mayHidePivots(context.control))
      return this.factorize(matrix, { ...overrides, scaling: 'matching' });
    const pivots = this.backend.capabilities.factorParts
      ? this.frontal('factorParts').describePivots(context.control)
      : {};
    this.report = this.latest.update(this.forecast, facts, scaler.report(), pivots);
    this.adopt(matrix);
    context.progress(1);
  }

  private tighten(overrides?: Overrides): void {
    const { backend, context } = this;
    callBack('log', context.control.log, `${backend.name}: the rank is in doubt, so pivoting becomes strict`);
    context.begin('factorize', { ...overrides, relativePivotTolerance: STRICT_THRESHOLD });
  }

  save(writer: SavedWriter): void {
    writer.json({ ...this.report, kernels: undefined, threads: undefined, fileTraffic: undefined });
    for (const scale of new Set(this.scaler.scales)) writer.array(scale);
    this.frontal('save').save(writer);
  }

  /** Takes the place of `analyse` and `factorize`. */
  restore(matrix: CompressedMatrix, reader: SavedReader): void {
    const { backend, context } = this;
    const presented = this.system.matrixFor(backend, matrix);
    const report = reader.json() as Partial<Inform>;
    context.begin('factorize');
    this.symmetry = presented.symmetry;
    this.scaler = new Scaler(presented, backend.capabilities);
    for (const scale of new Set(this.scaler.scales)) scale.set(reader.doubles(scale.length));
    const factorizer = (this.factorizer = backend.create(context)) as Factorizer & HoldsFronts;
    const { semiBandwidth, missingDiagonals, unusedVariables } = report;
    const forecast = factorizer.restore(presented, readFronts(reader, presented, String(report.ordering)));
    this.forecast = { ...forecast, semiBandwidth, missingDiagonals, unusedVariables };
    this.report = { ...this.forecast, ...report };
    this.frontal('save').restore(reader);
    this.adopt(matrix);
  }

  /** The factors' own structure, if the back-end offers this use of it. */
  frontal(feature: 'factorParts' | 'save'): FrontalExtras {
    const what = feature === 'save' ? 'saving' : 'its factors one by one';
    const holder = this.offering(feature, 'fronts', what) as unknown as HoldsFronts;
    return (this.extras ??= new FrontalExtras(
      holder,
      this.system.shape,
      this.symmetry === 'hermitian',
      this.scaler.scales[0],
    ));
  }

  /** What the back-end has read from and written to files. */
  get fileTraffic(): FileTraffic | undefined {
    return this.backend.capabilities.outOfCore
      ? (this.factorizer as unknown as Partial<HoldsFronts>)?.fronts?.()?.traffic?.()
      : undefined;
  }

  private adopt(matrix: CompressedMatrix): void {
    const { m, n } = matrix;
    const { rank, unusedVariables = 0 } = this.report;
    if (m !== n || (rank ?? n) < n - unusedVariables) {
      const kind = m === n ? 'singular' : `rectangular (${m} x ${n})`;
      this.context.warn(`The matrix is ${kind}, with rank ${rank}: only consistent systems can be solved.`);
    }
    this.matrix = matrix;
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

  /** Applies the factors once to `nrhs` right-hand sides. `x` may be `b`. An iteration's guess is unscaled. */
  applyInverse(b: Float64Array, x: Float64Array, nrhs: number, transpose: boolean, iteration?: Iteration): void {
    // The transpose of a Hermitian matrix is its conjugate.
    const conjugate = transpose && this.symmetry === 'hermitian';
    const scaled = this.scaledRightHandSides.take(b.length);
    this.scaler.scaleRightHandSides(b, scaled, transpose, conjugate);
    if (this.extras?.isDAltered) this.extras.solveAltered(scaled, x);
    else
      this.factorizer!.solve(scaled, x, {
        nrhs,
        transpose: transpose && this.symmetry === 'general',
        ...(iteration && {
          iteration: { ...iteration, x0: this.scaler.scaledGuess(iteration.x0, transpose, conjugate) },
        }),
      });
    this.scaler.unscaleSolutions(x, transpose, conjugate);
  }

  /** The 2-norm of a residual in the scaled system. */
  scaledNorm(residual: Float64Array, transpose: boolean): number {
    const scaled = this.scaledRightHandSides.take(residual.length);
    this.scaler.scaleRightHandSides(residual, scaled, transpose, transpose && this.symmetry === 'hermitian');
    return norm(scaled);
  }

  /** The backward error in the scaled system, where an unknown in huge units cannot hide the other equations' residuals. */
  scaledError(b: Float64Array, x: Float64Array, residual: Float64Array, transpose: boolean): number {
    const size = this.scaler.largestEntry * norm(this.scaler.scaledGuess(x, transpose, false));
    return this.scaledNorm(residual, transpose) / (size + this.scaledNorm(b, transpose));
  }

  /** The determinant of the factors as they stand, with the scaling taken out. */
  determinant(): Determinant {
    const factorizer = this.offering('determinant', 'determinant', 'the determinant');
    if (this.isDeficient) return { sign: 0, logAbs: -Infinity };
    const scaled = this.extras?.isDAltered ? this.extras.alteredDeterminant() : factorizer.determinant();
    return { ...scaled, logAbs: scaled.logAbs - this.scaler.logDeterminant() };
  }

  /** The factorizer, if it has this optional method. */
  offering(feature: keyof Capabilities, method: string, what: string): Required<Factorizer> {
    if (this.backend.capabilities[feature] && (this.factorizer as unknown as Record<string, unknown>)[method])
      return this.factorizer as Required<Factorizer>;
    throw new SolverError(
      Status.notOffered,
      'not-offered',
      `${this.backend.name} does not offer ${what}. solvers() lists those that do.`,
    );
  }

  terminate(): void {
    const { factorizer } = this;
    this.matrix = this.factorizer = this.extras = undefined;
    factorizer?.terminate?.();
  }
}
