import {
  SolverError,
  Status,
  type AnalysisHints,
  type BackendContext,
  type CompressedMatrix,
  type CompressedPattern,
  type Determinant,
  type FactorInform,
  type FactorizeHints,
  type SolveRequest,
} from 'sparsolve/backend';
import { inversePermutation, nativeOrder, notDefiniteError } from 'sparsolve/internal';
import { Cntl, Code, countOf, Icntl, Infog, mumpsError, NEEDS_ROOM, Rinfog } from './codes';
import { augmented, problemOf, type Problem } from './problem';
import { Job, type Call, type Reply, type Session } from './session';

const Ordering: Record<string, number> = { amd: 0, given: 1, amf: 2, auto: 7 };
/** By INFOG(7). SCOTCH, PORD and METIS are all dissections. */
const ORDERING_NAMES = ['amd', 'given', 'amf', 'nd', 'nd', 'nd', 'amd'];
/** ICNTL(14), the workspace beyond the forecast, in percent. Pages that stay unused cost nothing. */
const [FIRST_ROOM, MOST_ROOM] = [50, 1e7];
const [AUTOMATIC_MATCHING, AUTOMATIC_SCALING] = [7, 77];
/** A null pivot becomes this multiple of the matrix's norm, which makes its unknown zero. */
const HUGE_PIVOT = 1e40;

/** MUMPS's multifrontal L D L^T or LU, wherever the session runs it. */
export class MumpsFactorizer {
  private problem!: Problem;
  private doubled?: Problem;
  /** The one of those two that the session has analysed. */
  private analysed?: Problem;
  private ordering = Ordering.auto;
  private positions?: Int32Array;
  private room = FIRST_ROOM;
  private factorization!: Call;
  private factors!: Reply;

  constructor(
    private readonly session: Session,
    private readonly context: BackendContext,
    private readonly version: string,
  ) {}

  analyse(pattern: CompressedPattern, hints: AnalysisHints): FactorInform {
    const { name, order } = nativeOrder(pattern, hints, this.context, ['amd', 'amf']);
    if (order?.columns.some((j, k) => j !== order.rows[k]))
      this.context.warn('MUMPS orders rows and columns alike, and did not use the columnPermutation.');
    this.ordering = order ? Ordering.given : Ordering[name];
    this.positions = order && inversePermutation(order.rows).map((position) => position + 1);
    this.problem = problemOf(pattern);
    const reply = this.prepare(this.problem, hints.values?.length ? hints.values : undefined);
    return {
      ordering: order ? name : ORDERING_NAMES[reply.infog[Infog.ordering]],
      entriesInFactors: countOf(reply.infog[Infog.forecastEntries]),
      flopsElimination: reply.rinfog[Rinfog.forecastFlops],
      native: { version: this.version, ...reply },
    };
  }

  factorize({ n, val }: CompressedMatrix, { zeroPivot, largestEntry }: FactorizeHints): FactorInform {
    const { problem, context } = this;
    const { pivotControl, relativePivotTolerance, staticPivotTolerance } = context.control;
    const isSymmetric = problem.sym !== 0;
    if (isSymmetric && (pivotControl === 'none' || pivotControl === 'modify'))
      throw new SolverError(
        Status.notOffered,
        'not-offered',
        `MUMPS has no pivotControl: '${pivotControl}'. Use ma57.`,
      );
    if (staticPivotTolerance > 0) context.warn('MUMPS looks for null pivots, so staticPivotTolerance was not used.');
    const a = val.length > 0 ? val : new Float64Array(1);
    const cntl = {
      [Cntl.threshold]: relativePivotTolerance,
      // A negative level is absolute.
      [Cntl.nullPivot]: -Math.max(zeroPivot, 1e-300),
      [Cntl.nullPivotValue]: largestEntry > 0 ? HUGE_PIVOT : 0,
    };
    this.factorization = { job: Job.factorize, members: { a }, cntl };
    let reply = this.factorizeAs(problem, a);
    if (!isSymmetric && (reply.infog[Infog.status] === Code.singular || reply.infog[Infog.nullPivots] > 0))
      reply = this.factorizeAs((this.doubled ??= augmented(problem)), a);
    const { infog, rinfog } = (this.factors = this.checked(reply));
    const rank = n - Math.ceil(infog[Infog.nullPivots] / (this.analysed === problem ? 1 : 2));
    const negative = infog[Infog.negativePivots];
    if (isSymmetric && pivotControl === 'definite' && (rank < n || negative % n !== 0)) throw notDefiniteError();
    return {
      rank,
      negativeEigenvalues: isSymmetric ? negative : undefined,
      smallestPivot: rank > 0 ? rinfog[Rinfog.smallestPivot] : undefined,
      entriesInFactors: countOf(infog[Infog.entries]),
      flopsElimination: rinfog[Rinfog.flops],
      maxFrontSize: infog[Infog.largestFront],
      delayedPivots: infog[Infog.delayedPivots],
      native: { version: this.version, ...reply },
    };
  }

  solve(b: Float64Array, x: Float64Array, { nrhs, transpose }: SolveRequest): void {
    if (!this.session.isLive)
      throw new SolverError(
        Status.callOrder,
        'call-order',
        'The factors were lost with the ranks: call factorize again.',
      );
    if (this.analysed === this.problem) return this.substitute(b, x, nrhs, transpose);
    // In the augmented system A's equations are the second half and its unknowns the first; the transpose's, the reverse.
    const { n } = this.problem;
    const [equations, unknowns] = transpose ? [0, n] : [n, 0];
    const [wideB, wideX] = [0, 1].map(() => new Float64Array(2 * b.length));
    for (let at = 0; at < b.length; at += n) wideB.set(b.subarray(at, at + n), 2 * at + equations);
    this.substitute(wideB, wideX, nrhs, false);
    for (let at = 0; at < b.length; at += n) x.set(wideX.subarray(2 * at + unknowns, 2 * at + unknowns + n), at);
  }

  determinant(): Determinant {
    if (this.analysed !== this.problem)
      throw new SolverError(
        Status.notOffered,
        'not-offered',
        'The matrix is too near singular for the determinant of MUMPS. Use ma48.',
      );
    const mantissa = this.factors.rinfog[Rinfog.mantissa];
    const logAbs = Math.log(Math.abs(mantissa)) + Math.LN2 * this.factors.infog[Infog.exponent];
    return { sign: Math.sign(mantissa), logAbs };
  }

  terminate(): void {
    this.session.close();
  }

  /** Analyses a problem on a new instance. */
  private prepare(problem: Problem, a: Float64Array | undefined): Reply {
    const { session } = this;
    const { sym, ...pattern } = problem;
    const isOwn = problem === this.problem;
    this.analysed = undefined;
    this.checked(session.run({ job: Job.initialize, members: { sym } }));
    const members = { ...pattern, nnz: pattern.irn.length, a, perm_in: isOwn ? this.positions : undefined };
    const icntl = {
      [Icntl.ordering]: isOwn ? this.ordering : Ordering.auto,
      // Without values its matching of a symmetric pattern tells little, and can take 40 times as long as the rest.
      [Icntl.matching]: sym !== 0 && !a ? 0 : AUTOMATIC_MATCHING,
      // Its best ordering of a saddle point needs leave to scale, which the factorization then takes back.
      [Icntl.scaling]: AUTOMATIC_SCALING,
      // ScaLAPACK would count neither the negative nor the null pivots of the last front.
      [Icntl.serialRoot]: 1,
      [Icntl.room]: this.room,
      [Icntl.nullPivots]: 1,
      [Icntl.determinant]: 1,
    };
    let reply = session.run({ job: Job.analyse, members, icntl });
    if (reply.infog[Infog.status] === Code.structurallySingular)
      reply = session.run({ job: Job.analyse, icntl: { [Icntl.matching]: 0 } });
    this.checked(reply);
    this.analysed = problem;
    return reply;
  }

  private factorizeAs(problem: Problem, a: Float64Array): Reply {
    if (this.analysed !== problem || !this.session.isLive) this.prepare(problem, a);
    for (;;) {
      const reply = this.session.run({ ...this.factorization, icntl: { [Icntl.scaling]: 0, [Icntl.room]: this.room } });
      if (!this.madeRoomAfter(reply)) return reply;
    }
  }

  private substitute(b: Float64Array, rhs: Float64Array, nrhs: number, transpose: boolean): void {
    const members = { rhs, nrhs, lrhs: b.length / nrhs };
    for (;;) {
      rhs.set(b);
      const reply = this.session.run({ job: Job.solve, members, icntl: { [Icntl.system]: transpose ? 0 : 1 } });
      if (!this.madeRoomAfter(reply)) return void this.checked(reply);
      this.checked(this.factorizeAs(this.analysed!, this.factorization.members!.a as Float64Array));
    }
  }

  private madeRoomAfter({ infog }: Reply): boolean {
    if (!NEEDS_ROOM.includes(infog[Infog.status]) || this.room >= MOST_ROOM) return false;
    this.room *= 3;
    this.context.progress(0);
    return true;
  }

  private checked(reply: Reply): Reply {
    const status = reply.infog[Infog.status];
    if (status < 0) throw mumpsError(reply);
    if (status > 0)
      this.context.warn(`MUMPS warned with INFOG(1) = ${status}, INFOG(2) = ${reply.infog[Infog.detail]}.`);
    return reply;
  }
}
