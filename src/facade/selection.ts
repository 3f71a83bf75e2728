import type { CommonControl } from '../contract/control';
import type { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import type { SavedReader } from '../io/saved/reader';
import type { CompressedMatrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import { autoCandidates } from './auto/candidates';
import type { Candidate } from './candidate';
import { callBack } from './context';
import { Factorization } from './factorization';
import { allowsAnotherTry, asSolverError } from './failure';
import { iterateColumns, summarizeIterations, verifyIterations } from './iterate';
import type { GivenOrder } from './permutation';
import { Refiner, type Columns } from './refine';
import type { Request } from './request';
import type { Settings } from './settings';
import type { System } from './system';
import { summarize, verify, warnOfContradiction } from './verify';

/** Takes one system through the candidates, moving on whenever one fails. */
export class Selection {
  /** The latest candidate's work that came through its analysis. */
  current?: Factorization;
  private readonly candidates: Candidate[] = [];
  private untried!: Iterator<Candidate>;
  /** The place of `current` among the candidates. */
  private position = 0;
  /** Why each earlier candidate was left. */
  private failures: string[] = [];
  private solved: Partial<Inform> = {};
  private readonly refiner = new Refiner();

  constructor(
    private readonly registry: BackendRegistry,
    private readonly settings: Settings,
    private readonly request: Request,
    readonly system: System,
    readonly order?: GivenOrder,
  ) {}

  analyse(matrix?: CompressedMatrix): void {
    this.untried = this.listCandidates(matrix);
    this.tryFrom(0, (position) => this.adopt(position, matrix));
  }

  /** Takes the place of `analyse` and `factorize`, for a request of one back-end. */
  restore(matrix: CompressedMatrix, reader: SavedReader): void {
    this.untried = this.listCandidates(matrix);
    this.hasCandidateAt(0);
    this.current = new Factorization(this.candidates[0].backend, this.system, this.settings, this.registry);
    this.current.restore(matrix, reader);
  }

  factorize(matrix: CompressedMatrix): void {
    // A list is the caller's preference for every matrix; auto stays with what worked.
    const isList = this.candidates[0].reason === undefined;
    const [held, failures] = [this.current?.matrix, [...this.failures]];
    try {
      this.tryFrom(isList ? 0 : this.position, (position) => this.factorizeAt(position, matrix));
    } finally {
      // Factors that outlast refused values keep the reasons for which they were chosen.
      if (held && this.current?.matrix === held) this.failures = failures;
    }
  }

  solve(columns: Columns): void {
    const matrix = this.current!.matrix!;
    const start = this.position;
    // A second attempt needs the guess that the first wrote over.
    const x0 = columns.x0?.buffer === columns.x.buffer ? columns.x0.slice() : columns.x0;
    this.tryFrom(start, (position) => {
      if (position > start) this.factorizeAt(position, matrix);
      const factors = this.current!;
      factors.context.begin('solve', this.candidates[position].overrides);
      if (factors.backend.capabilities.iterative) {
        const iterated = iterateColumns(factors, { ...columns, x0 });
        this.solved = summarizeIterations(iterated);
        return verifyIterations(factors, iterated, columns.x);
      }
      const outcomes = this.refiner.solve(factors, { ...columns, x0 });
      this.solved = summarize(outcomes);
      verify(factors, outcomes);
    });
  }

  /** Says whether the system has a solution, whatever `verify` says, and solves it if so. */
  solveIfConsistent(columns: Columns): boolean {
    const factors = this.current!;
    if (!factors.isDeficient) {
      this.solve(columns);
      return true;
    }
    factors.context.begin('solve', this.candidates[this.position].overrides);
    const outcomes = this.refiner.solve(factors, columns);
    const isConsistent = outcomes[0].accuracy.rowwise <= factors.context.control.consistencyTolerance;
    this.solved = isConsistent ? summarize(outcomes) : {};
    if (isConsistent) warnOfContradiction(factors, outcomes);
    return isConsistent;
  }

  /** Factorizes again with the same back-end, under controls that also beat those of `auto`. */
  tighten(stricter: Partial<CommonControl>, matrix: CompressedMatrix): void {
    const candidate = this.candidates[this.position];
    if (candidate.overrides)
      this.candidates[this.position] = { ...candidate, overrides: { ...candidate.overrides, ...stricter } };
    this.factorizeAt(this.position, matrix);
  }

  /** All that is known of the system and the back-end in use, in layers. */
  report(): Partial<Inform>[] {
    const { counts } = this.system;
    const { outOfRange = 0 } = counts;
    const { backend, report, context, fileTraffic } = this.current!;
    const passed = [this.request.fallbackReason, ...this.failures.slice(0, this.position)];
    const choice = {
      solver: backend.name,
      fallbackReason: passed.filter(Boolean).join('; ') || undefined,
      selectionReason: this.candidates[this.position].reason ?? this.request.selectionReason,
      warnings:
        outOfRange > 0
          ? [`${outOfRange} entries with an index out of range were ignored.`, ...context.warnings]
          : context.warnings,
      fileTraffic,
    };
    return [choice, counts, report, this.solved];
  }

  terminate(): void {
    this.current?.terminate();
    this.system.release();
  }

  private *listCandidates(matrix?: CompressedMatrix): Generator<Candidate> {
    const { registry, system, settings, order } = this;
    for (const choice of this.request.choices) {
      if (choice === 'auto')
        yield* autoCandidates({ registry, system, matrix, given: settings.given, hasOrder: order !== undefined });
      else yield { backend: choice };
    }
  }

  private hasCandidateAt(position: number): boolean {
    const next = position === this.candidates.length ? this.untried.next() : undefined;
    if (next && !next.done) this.candidates.push(next.value);
    return position < this.candidates.length;
  }

  private analysed({ backend, overrides }: Candidate, matrix?: CompressedMatrix, order = this.order): Factorization {
    const factors = new Factorization(backend, this.system, this.settings, this.registry);
    try {
      factors.analyse(matrix, order, overrides);
      return factors;
    } catch (error) {
      factors.terminate();
      throw error;
    }
  }

  /** Makes a candidate the current one. One that differs only in its controls keeps the analysis. */
  private adopt(position: number, matrix?: CompressedMatrix): Factorization {
    const candidate = this.candidates[position];
    if (this.current?.backend !== candidate.backend) {
      let next = this.analysed(candidate, matrix);
      const better = candidate.passesTo?.(next.report);
      const order = better && next.plannedOrder();
      if (order) {
        next.terminate();
        this.candidates[position] = better;
        next = this.analysed(better, matrix, order);
      }
      this.current?.terminate();
      this.current = next;
    }
    this.position = position;
    return this.current;
  }

  private factorizeAt(position: number, matrix: CompressedMatrix): void {
    this.solved = {};
    const factors = this.adopt(position, matrix);
    factors.factorize(matrix, this.candidates[position].overrides);
    if (!this.system.hadValues) factors.context.warn('The matrix has no val, so each entry was taken as 1.');
  }

  private tryFrom(first: number, attempt: (position: number) => void): void {
    let telling: SolverError | undefined;
    let latest: SolverError | undefined;
    for (let position = first; this.hasCandidateAt(position); position++) {
      if (latest && this.candidates[position].cures?.(latest) === false) continue;
      try {
        return attempt(position);
      } catch (thrown) {
        const { name } = this.candidates[position].backend;
        const error = (latest = asSolverError(thrown, name));
        const isListed = this.candidates[position].reason === undefined;
        if (!allowsAnotherTry(error, isListed)) throw error;
        this.failures[position] = `${name} failed: ${error.message}`;
        callBack('log', this.settings.control.log, this.failures[position]);
        // The last of a list is the caller's last resort, but the first of auto's is the one that suited best.
        if (!telling || isListed) telling = error;
      }
    }
    throw telling;
  }
}
