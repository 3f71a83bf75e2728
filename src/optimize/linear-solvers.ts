// The methods' only way to linear algebra: solvers from the facade, kept from one problem to the next.
import type { Control } from '../contract/control';
import type { Inform } from '../contract/inform';
import type { Solver } from '../facade/types';
import type { Matrix } from '../matrix/types';
import type { Run } from './run';

/** The methods regularize, refine and judge for themselves, and want no pivot taken for zero. */
const BARE: Control = { verify: false, maxIterativeRefinements: 0, zeroPivotTolerance: 0 };

/** The controls by which whatever interrupts a run also stops a call to a solver. */
function interruptedBy(run: Run): Control {
  if (!run.isInterruptible) return {};
  const controller = new AbortController();
  return {
    signal: controller.signal,
    onProgress(progress) {
      run.settings.linearControl.onProgress?.(progress);
      if (run.isInterrupted()) controller.abort();
    },
  };
}

/** A solver whose work counts towards a run, and stops with it. */
export class LinearSolver {
  /** The controls that beat a method's own. */
  private readonly overrides: Control;

  constructor(
    private readonly solver: Solver,
    private readonly run: Run,
  ) {
    this.overrides = { ...run.settings.linearControl, ...interruptedBy(run) };
    this.setControl(BARE);
  }

  get inform(): Inform {
    return this.solver.inform;
  }

  /** Sets controls, but for those that the caller has set. */
  setControl(control: Control): void {
    this.solver.setControl({ ...control, ...this.overrides });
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
  private readonly decisions = new Map<string, { structure: (Int32Array | Uint8Array)[]; value: unknown }>();

  constructor(private readonly make: () => Solver) {}

  solverFor(purpose: string, run: Run): LinearSolver {
    if (!this.solvers.has(purpose)) this.solvers.set(purpose, this.make());
    return new LinearSolver(this.solvers.get(purpose)!, run);
  }

  /** Decides once for as long as the arrays of `structure` have the same contents. */
  decide<Value>(purpose: string, structure: (Int32Array | Uint8Array)[], decide: () => Value): Value {
    const last = this.decisions.get(purpose);
    if (last?.structure.every((array, k) => areEqual(array, structure[k]))) return last.value as Value;
    const value = decide();
    this.decisions.set(purpose, { structure: structure.map((array) => array.slice()), value });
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

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}
