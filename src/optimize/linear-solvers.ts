// The methods' only way to linear algebra: solvers from the facade, kept from one problem to the next.
import type { Control } from '../contract/control';
import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { Status } from '../contract/status';
import type { Solver } from '../facade/types';
import type { Matrix } from '../matrix/types';
import type { Run } from './run';

/** The methods regularize, refine and judge for themselves, and want no pivot taken for zero. */
const BARE: Control = { verify: false, maxIterativeRefinements: 0, zeroPivotTolerance: 0 };

/** A solver whose work counts towards a run, and stops with it. */
export class LinearSolver {
  constructor(
    private readonly solver: Solver,
    private readonly run: Run,
  ) {
    const controller = run.isInterruptible ? new AbortController() : undefined;
    const { onProgress } = run.settings.linearControl;
    this.setControl(BARE);
    if (!controller) return;
    solver.setControl({
      signal: controller.signal,
      onProgress(progress) {
        onProgress?.(progress);
        if (run.isInterrupted()) controller.abort();
      },
    });
  }

  get inform(): Inform {
    return this.solver.inform;
  }

  /** Sets controls, but for those that the caller has set. */
  setControl(control: Control): void {
    this.solver.setControl({ ...control, ...this.run.settings.linearControl });
  }

  analyse(matrix: Matrix): void {
    this.solver.analyse(matrix);
    this.run.inform.time.analyse += this.inform.time.analyse;
  }

  /** Analyses too, unless the pattern is that of the last matrix. */
  factorize(matrix: Matrix | Float64Array): void {
    const { inform } = this.run;
    const { analyse, total } = this.inform.time;
    try {
      this.solver.factorize(matrix);
    } finally {
      const analysis = this.inform.time.analyse === analyse ? 0 : this.inform.time.analyse;
      inform.time.analyse += analysis;
      inform.time.factorize += this.inform.time.total - total - analysis;
      inform.factorizations++;
      inform.linearSolver = this.inform.solver;
      inform.entriesInFactors = this.inform.entriesInFactors;
    }
  }

  /** The rows whose pivots counted as zero. */
  dependentRows(): Int32Array {
    const { rank, rows } = this.solver.specialRowsAndColumns();
    return rows.subarray(rank);
  }

  solve(b: Float64Array, into: Float64Array): Float64Array {
    this.solver.solve(b, { into });
    this.run.inform.time.solve += this.inform.time.solve;
    return into;
  }
}

/** A solver for each purpose, so that each keeps its analysis while the structure stays the same. */
export class LinearSolvers {
  private readonly solvers = new Map<string, Solver>();
  private readonly decisions = new Map<string, { structure: ArrayLike<number>[]; value: unknown }>();

  constructor(private readonly make: () => Solver) {}

  solverFor(purpose: string, run: Run): LinearSolver {
    if (!this.solvers.has(purpose)) this.solvers.set(purpose, this.make());
    return new LinearSolver(this.solvers.get(purpose)!, run);
  }

  /** Decides once for as long as the arrays of `structure`, which must not change, have the same contents. */
  decide<Value>(purpose: string, structure: ArrayLike<number>[], decide: () => Value): Value {
    const last = this.decisions.get(purpose);
    if (last?.structure.every((array, k) => areEqual(array, structure[k]))) return last.value as Value;
    const value = decide();
    this.decisions.set(purpose, { structure, value });
    return value;
  }

  release(purpose: string): void {
    this.solvers.get(purpose)?.terminate();
    this.solvers.delete(purpose);
  }

  terminate(): void {
    for (const purpose of [...this.solvers.keys()]) this.release(purpose);
    this.decisions.clear();
  }
}

/** Runs iterations. An interruption or a breakdown in a linear solver ends them with `instead` of their status. */
export function guarded<Result>(run: Run, iterations: () => Result, instead: (status: number) => Result): Result {
  try {
    return iterations();
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    if (error.code === 'aborted') return instead(Status.aborted);
    const brokeDown = [Status.factorization, Status.inaccurate, Status.iterations].some(
      (kind) => kind === error.status,
    );
    if (!brokeDown && error.code !== 'not-finite') throw error;
    run.log(`The linear solver failed: ${error.message}`);
    return instead(Status.stalled);
  }
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}
