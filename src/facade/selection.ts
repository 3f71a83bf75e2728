import type { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import type { CompressedMatrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import { autoCandidates } from './auto';
import type { Candidate } from './candidate';
import { callBack } from './context';
import { Factorization } from './factorization';
import { allowsAnotherTry, asSolverError } from './failure';
import type { GivenOrder } from './permutation';
import { Refiner, type Columns } from './refine';
import type { Request } from './request';
import type { Settings } from './settings';
import type { System } from './system';
import { summarize, verify } from './verify';

/** Takes one system through the candidates, moving on whenever one fails. */
export class Selection {
  /** The latest candidate's work that came through its analysis. */
  current?: Factorization;
  private candidates: Candidate[] = [];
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
    this.candidates = this.request.choices.flatMap((choice) =>
      choice === 'auto' ? autoCandidates(this.registry, this.system, matrix) : { backend: choice },
    );
    this.tryFrom(0, (position) => this.adopt(position, matrix));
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
      const outcomes = this.refiner.solve(factors, { ...columns, x0 });
      this.solved = summarize(outcomes);
      verify(factors, outcomes);
    });
  }

  /** All that is known of the system and the back-end in use. */
  report(): Partial<Inform> {
    const { entries, outOfRange, duplicates, upper, pattern } = this.system.compression;
    const { backend, report, context } = this.current!;
    const passed = [this.request.fallbackReason, ...this.failures.slice(0, this.position)];
    return {
      solver: backend.name,
      fallbackReason: passed.filter(Boolean).join('; ') || undefined,
      selectionReason: this.candidates[this.position].reason ?? this.request.selectionReason,
      warnings:
        outOfRange > 0
          ? [`${outOfRange} entries with an index out of range were ignored.`, ...context.warnings]
          : context.warnings,
      entries: entries.row.length,
      outOfRange,
      duplicates,
      upper: pattern.symmetry === 'general' ? undefined : upper,
      ...report,
      ...this.solved,
    };
  }

  terminate(): void {
    this.current?.terminate();
  }

  /** Makes a candidate the current one. One that differs only in its controls keeps the analysis. */
  private adopt(position: number, matrix?: CompressedMatrix): Factorization {
    const { backend, overrides } = this.candidates[position];
    if (this.current?.backend !== backend) {
      const next = new Factorization(backend, this.system, this.settings, this.registry);
      try {
        next.analyse(matrix, this.order, overrides);
      } catch (error) {
        next.terminate();
        throw error;
      }
      this.current?.terminate();
      this.current = next;
    }
    this.position = position;
    return this.current;
  }

  private factorizeAt(position: number, matrix: CompressedMatrix): void {
    this.solved = {};
    this.adopt(position, matrix).factorize(matrix, this.candidates[position].overrides);
  }

  private tryFrom(first: number, attempt: (position: number) => void): void {
    let telling: SolverError | undefined;
    for (let position = first; position < this.candidates.length; position++) {
      const { name } = this.candidates[position].backend;
      try {
        return attempt(position);
      } catch (thrown) {
        const error = asSolverError(thrown, name);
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
