import type { Determinant } from '../contract/backend';
import type { Control, Progress } from '../contract/control';
import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { requireKnownKeys } from '../contract/options';
import { Status } from '../contract/status';
import { isArrayLike } from '../matrix/arrays';
import { valuesOf } from '../matrix/entries';
import type { CompressedMatrix, Matrix } from '../matrix/types';
import type { BackendRegistry } from '../registry/registry';
import { checkColumns } from './columns';
import { callBack } from './context';
import type { Factorization } from './factorization';
import { asSolverError } from './failure';
import { ANALYSE_KEYS, checkOrder, type GivenOrder } from './permutation';
import type { Request } from './request';
import { Selection } from './selection';
import type { Settings } from './settings';
import { System } from './system';
import type { AnalyseOptions, SolveOptions, Solver, SpecialRowsAndColumns } from './types';

const outOfOrder = (message: string): SolverError => new SolverError(Status.callOrder, 'call-order', message);

/** An analysis needs no values, so placeholders (zeros, NaN, an empty array) count as none. */
function valuesIfUsable(system: System, matrix: Matrix): CompressedMatrix | undefined {
  const values = valuesOf(matrix);
  try {
    const staged = values && system.stage(values);
    return staged?.val.some((value) => value !== 0) ? staged : undefined;
  } catch (error) {
    if (error instanceof SolverError) return undefined;
    throw error;
  }
}

/** The life cycle of a solver: call order, timing and the inform record. */
export class FacadeSolver implements Solver {
  readonly inform: Inform;
  private selection?: Selection;
  private busy = false;
  /** The keys of `inform` that the selection wrote last. */
  private published: Partial<Inform> = {};

  constructor(
    private readonly registry: BackendRegistry,
    private readonly settings: Settings,
    private readonly request: Request,
  ) {
    const [first] = request.choices;
    this.inform = {
      status: Status.ok,
      solver: first === 'auto' ? first : first.name,
      requestedSolver: request.name,
      fallbackReason: request.fallbackReason,
      selectionReason: request.selectionReason,
      warnings: [],
      time: { analyse: 0, factorize: 0, solve: 0, total: 0 },
    };
  }

  analyse(matrix: Matrix, options: AnalyseOptions = {}): void {
    this.call('analyse', () => {
      requireKnownKeys(options, ANALYSE_KEYS, "analyse's options");
      const system = this.newSystem(matrix);
      this.select(system, valuesIfUsable(system, matrix), checkOrder(options, system.compression.entries.shape));
    });
  }

  factorize(input: Matrix | ArrayLike<number>): void {
    if (isArrayLike(input)) return this.call('factorize', () => this.refactorize(input));
    const isKnown = this.call(
      'factorize',
      () => {
        if (!this.selection?.system.matches(input)) return false;
        this.refactorize(this.selection.system.valuesOrOnes(input));
        return true;
      },
      (done) => done,
    );
    if (!isKnown) this.analyseAndFactorize(input);
    if (valuesOf(input) !== undefined) return;
    this.call(undefined, () =>
      this.factors('factorize').context.warn('The matrix has no val, so each entry was taken as 1.'),
    );
  }

  solve(b: ArrayLike<number>, options: SolveOptions = {}): Float64Array {
    return this.call('solve', () => {
      const columns = checkColumns(this.factors('solve').system.pattern, b, options);
      this.selection!.solve(columns);
      return columns.x;
    });
  }

  determinant(): Determinant {
    return this.call(undefined, () => this.factors('determinant').determinant());
  }

  specialRowsAndColumns(): SpecialRowsAndColumns {
    return this.call(undefined, () => this.factors('specialRowsAndColumns').specialRowsAndColumns());
  }

  setControl(control: Control): void {
    this.call(undefined, () => this.settings.update(control));
  }

  terminate(): void {
    this.requireIdle();
    const { selection } = this;
    this.selection = undefined;
    selection?.terminate();
  }

  [Symbol.dispose](): void {
    this.terminate();
  }

  private newSystem(matrix: Matrix): System {
    return new System(matrix, this.settings.control.outOfRange === 'ignore');
  }

  /** The earlier system is given up only once the new one has been accepted. */
  private select(system: System, values?: CompressedMatrix, order?: GivenOrder): void {
    const selection = new Selection(this.registry, this.settings, this.request, system, order);
    selection.analyse(values);
    this.selection?.terminate();
    this.selection = selection;
  }

  private analyseAndFactorize(input: Matrix): void {
    const staged = this.call('analyse', () => {
      const system = this.newSystem(input);
      const values = system.stage(system.valuesOrOnes(input));
      const hadPermutation = this.selection?.order !== undefined;
      this.select(system, values);
      if (hadPermutation)
        this.selection!.current!.context.warn('The pattern changed, so the permutation given to analyse was dropped.');
      return values;
    });
    this.call('factorize', () => this.selection!.factorize(staged));
  }

  private refactorize(values: ArrayLike<number>): void {
    const { selection } = this;
    if (!selection)
      throw outOfOrder('factorize(values) needs a pattern: pass the whole matrix, or call analyse first.');
    selection.factorize(selection.system.stage(values, selection.current?.matrix));
  }

  private factors(method: string): Factorization {
    const factors = this.selection?.current;
    if (!factors?.matrix) throw outOfOrder(`${method} needs factors: call factorize first, and see that it succeeds.`);
    return factors;
  }

  private requireIdle(): void {
    if (this.busy) throw outOfOrder('A solver cannot be called from its own callback.');
  }

  /** Runs a public call, timed as `phase` if `counts` says so of its result, and records its outcome. */
  private call<Result>(
    phase: Progress['phase'] | undefined,
    work: () => Result,
    counts?: (result: Result) => boolean,
  ): Result {
    this.requireIdle();
    const { inform } = this;
    const started = performance.now();
    this.busy = true;
    try {
      const result = work();
      const seconds = (performance.now() - started) / 1000;
      inform.time.total += seconds;
      this.publish(Status.ok);
      if (phase && (counts?.(result) ?? true)) {
        inform.time[phase] = seconds;
        const { log } = this.settings.control;
        if (log) callBack('log', log, `${inform.solver}: ${phase} took ${seconds.toPrecision(3)} s`);
      }
      return result;
    } catch (thrown) {
      const error = asSolverError(thrown, inform.solver);
      inform.time.total += (performance.now() - started) / 1000;
      this.publish(error.status);
      error.inform = { ...inform, time: { ...inform.time } };
      throw error;
    } finally {
      this.busy = false;
    }
  }

  private publish(status: number): void {
    this.inform.status = status;
    if (!this.selection) return;
    const report = this.selection.report();
    for (const key in this.published) if (!(key in report)) delete this.inform[key as keyof Inform];
    Object.assign(this.inform, (this.published = report));
  }
}
