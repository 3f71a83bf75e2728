import { Status } from '../../contract/status';
import { proveInfeasibleFrom, unscaledRay } from '../certificates';
import { unscaled } from '../equilibrate';
import { guarded } from '../guarded';
import { AIM } from '../optimality';
import type { Outcome, ScaledTask } from '../outcome';
import type { Certificate, Point } from '../types';
import { Iterate } from './iterate';

/** Looks for proof that there is no solution, along a suspected ray if there is one. */
export type Diagnose = (ray?: Float64Array) => Outcome | undefined;

/** What the convex and the nonconvex iterations share: the scaled iterate, the best point so far, and the reports. */
export class Search {
  readonly iterate: Iterate;
  private best?: Point;
  private bestError = Infinity;

  constructor(readonly task: ScaledTask) {
    this.iterate = new Iterate(task.scaled.model);
  }

  /** Whether the best point meets the tolerances. */
  get isSolved(): boolean {
    return this.bestError <= 1;
  }

  /** Whether it does so with room to spare. On tiny data absolute tolerances say little, so the iterate must agree. */
  get isFinished(): boolean {
    const { stopRelP, stopRelD, stopRelC } = this.task.run.settings;
    const isNear = this.iterate.mu <= 10 * Math.max(stopRelP, stopRelD, stopRelC);
    return this.bestError === 0 || (this.bestError <= AIM && isNear);
  }

  /** Judges a point of the scaled model, keeps it if it is the best so far, and gives its error. */
  offer(scaledPoint: Point): number {
    const point = unscaled(this.task.scaled, scaledPoint);
    const { worst } = this.task.judge(point);
    if (worst < this.bestError) [this.best, this.bestError] = [point, worst];
    return worst;
  }

  /** Forgets the best point, which has proved to be no minimum. */
  discard(): void {
    [this.best, this.bestError] = [undefined, Infinity];
  }

  /** Proof of infeasibility from multipliers of the scaled model, if they give one. */
  infeasibleBy(y: Float64Array): Certificate | undefined {
    return proveInfeasibleFrom(this.task.scaled, this.task.model, y);
  }

  /** A direction of the scaled model in the task's units, if the objective falls along it for ever. */
  rayAlong(direction: Float64Array): Float64Array | undefined {
    return unscaledRay(this.task.scaled, this.iterate.v, direction);
  }

  report(step: number): void {
    const { objective, primalError, dualError, mu } = this.iterate;
    this.task.run.iterated(() => ({
      objective: objective / this.task.scaled.objectiveScale,
      primalInfeasibility: primalError,
      dualInfeasibility: dualError,
      complementarity: mu,
      step,
    }));
  }

  /** The best point: a solution if it is one, and otherwise with this status. */
  outcome(status: number): Outcome {
    if (this.isSolved) return { status: Status.ok, point: this.best! };
    return { status, point: this.best ?? unscaled(this.task.scaled, this.iterate.point()) };
  }

  /** Runs iterations, and falls back on the best point if the linear solver ends them. */
  guard(iterations: () => Outcome): Outcome {
    return guarded(this.task.run, iterations, (status) => this.outcome(status));
  }
}
