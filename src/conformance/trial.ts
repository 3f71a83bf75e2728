import type { Capabilities } from '../contract/backend';
import { SolverError } from '../contract/error';
import type { Solver } from '../facade/types';
import { nodeModule } from '../platform/node';
import { Equations } from './equations';
import { makeSample, type Recipe, type Sample } from './sample';
import { demand } from './watch';

/** A field and a symmetry that a back-end takes. */
export type Kind = Pick<Recipe, 'field' | 'symmetry'>;

/** One behaviour, to be shown on every kind of matrix for which it is promised. */
export interface Check {
  readonly name: string;
  applies?(capabilities: Capabilities, kind: Kind): boolean;
  run(trial: Trial): void;
}

/** What all the trials of one back-end share. */
export interface Subject {
  readonly capabilities: Capabilities;
  readonly tolerance: number;
  /** A solver that neither refines nor verifies, since refinement hides faulty factors. */
  newSolver(): Solver;
  restore(path: string): Solver;
}

/** One run of a check, with its own solver and its own sequence of samples. */
export class Trial {
  readonly solver: Solver;
  readonly capabilities: Capabilities;

  private constructor(
    private readonly subject: Subject,
    private readonly kind: Kind,
    private seed: number,
  ) {
    this.solver = subject.newSolver();
    this.capabilities = subject.capabilities;
  }

  get tolerance(): number {
    return this.subject.tolerance;
  }

  /** Runs `work` on a new trial, and releases its solver. */
  static run(subject: Subject, kind: Kind, seed: number, work: (trial: Trial) => void): void {
    const trial = new Trial(subject, kind, seed);
    try {
      work(trial);
    } finally {
      trial.solver.terminate();
    }
  }

  /** Runs `work` on a second solver while this one lives. */
  beside(work: (other: Trial) => void): void {
    Trial.run(this.subject, this.kind, this.seed, work);
  }

  /** Saves the factors, and runs `work` on a second solver that was restored from them. Without files it does nothing. */
  restored(work: (copy: Trial) => void): void {
    const fs = nodeModule('fs');
    if (!fs) return;
    const folder = fs.mkdtempSync(`${nodeModule('os')!.tmpdir()}/sparsolve-`);
    try {
      this.solver.save(`${folder}/factors`);
      Trial.run(
        { ...this.subject, newSolver: () => this.subject.restore(`${folder}/factors`) },
        this.kind,
        this.seed,
        work,
      );
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  }

  /** A new matrix. By default it is as indefinite as the back-end allows; an iterative one gets a strong diagonal. */
  sample(recipe: Omit<Recipe, keyof Kind> & Partial<Kind>): Sample {
    const order = Math.min(recipe.n, recipe.m ?? recipe.n) - (recipe.nullity ?? 0);
    const isDefinite = this.capabilities.matrices === 'definite';
    const { iterative } = this.capabilities;
    const pairs = recipe.pairs ?? (isDefinite || iterative ? 0 : Math.floor(order / 5));
    const negative = recipe.negative ?? (isDefinite ? 0 : Math.ceil((order - 2 * pairs) / 3));
    return makeSample({ ...this.kind, ...recipe, pairs, negative, aligned: iterative }, this.seed++);
  }

  /** A new, badly scaled sample that the solver has factorized, and a right-hand side for it. */
  factorized(recipe: Parameters<Trial['sample']>[0]): { sample: Sample; solver: Solver; b: Float64Array } {
    const sample = this.sample({ spread: 3, ...recipe });
    this.solver.factorize(sample.matrix);
    return { sample, solver: this.solver, b: new Equations(sample).b };
  }

  /** Factorizes a sample, and judges all that the back-end promises about it. */
  judge(sample: Sample): void {
    this.solver.factorize(sample.matrix);
    this.judgeFactors(sample);
  }

  /** Judges the factors that the solver holds. */
  judgeFactors(sample: Sample): void {
    const { solver, capabilities } = this;
    const { m, n } = sample.matrix;
    const expect = (what: string, got: unknown, due: number): void =>
      demand(got === due, `${what} is ${got}, not ${due}, for a ${m} x ${n} matrix`);
    if (capabilities.singular || solver.inform.rank !== undefined) expect('rank', solver.inform.rank, sample.rank);
    if (capabilities.inertia && sample.negativeEigenvalues !== undefined)
      expect('negativeEigenvalues', solver.inform.negativeEigenvalues, sample.negativeEigenvalues);
    if (capabilities.determinant && m === n) {
      const { sign, logAbs, phase = 0 } = solver.determinant();
      const allowed = n * this.subject.tolerance;
      const turn = phase - sample.phase;
      const gap = Math.hypot(sign * Math.cos(turn) - sample.sign, sign * Math.sin(turn));
      demand(
        gap <= allowed,
        `the determinant's sign and phase are ${sign} and ${phase}, not ${sample.sign} and ${sample.phase}`,
      );
      if (!(Math.abs(logAbs - sample.logAbs) <= allowed)) expect('logAbs', logAbs, sample.logAbs);
    }
    this.judgeSolve(sample);
  }

  /** Solves with the factors that the solver holds, and judges the residuals. */
  judgeSolve(sample: Sample, nrhs = 1, transpose = false, tolerance = this.subject.tolerance): void {
    const equations = new Equations(sample, nrhs, transpose);
    const error = equations.errorOf(this.solver.solve(equations.b, { nrhs, transpose }));
    const { m, n } = sample.matrix;
    const system = `a ${m} x ${n} matrix${transpose ? ', transposed,' : ''} and nrhs = ${nrhs}`;
    demand(error <= tolerance, `the relative residual is ${error}, not within ${tolerance}, for ${system}`);
  }

  /** Demands that two vectors agree, relative to the largest entry of the second. */
  demandClose(got: ArrayLike<number>, due: ArrayLike<number>, what: string, tolerance = this.subject.tolerance): void {
    const expected = Array.from(due);
    const allowed = tolerance * Math.max(0, ...expected.map(Math.abs));
    demand(
      got.length === due.length && expected.every((value, at) => Math.abs(got[at] - value) <= allowed),
      `${what} differ`,
    );
  }

  /** Demands that `work` fail with one of these statuses. */
  expectFailure(work: () => unknown, ...statuses: number[]): void {
    const due = `status ${statuses.join(' or ')}`;
    try {
      work();
    } catch (error) {
      return demand(error instanceof SolverError && statuses.includes(error.status), `${due} was due, not ${error}`);
    }
    demand(false, `a call succeeded where ${due} was due`);
  }
}
