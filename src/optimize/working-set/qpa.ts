import { Status } from '../../contract/status';
import { largestMagnitude } from '../../matrix/arrays';
import { unscaled } from '../equilibrate';
import { diagnosisOf, findFeasible } from '../interior/diagnosis';
import { guarded } from '../guarded';
import { AIM } from '../optimality';
import type { Outcome, ScaledTask } from '../outcome';
import { timesEach } from '../vectors';
import { Iteration } from './iteration';
import { proveMeritUnbounded } from './merit';
import { setStart, type Start } from './start';
import { State } from './state';

/** Weights that have grown by this much without reaching feasibility give way to a search for a feasible point. */
const MOST_GROWTH = 1e6;
/** Each minimizer that fails its check on the caller's problem makes the next round this much stricter. */
const [ROUNDS, STRICTER] = [6, 0.1];

/** The working-set method. It ends at iteration `lastIteration` of the run, if `control.maxit` does not end it first. */
export function solveByWorkingSet(task: ScaledTask, start: Start, lastIteration: number): Outcome {
  const method = new WorkingSetMethod(task, lastIteration);
  return guarded(
    task.run,
    () => method.solve(start),
    (status) => method.outcome(status),
  );
}

class WorkingSetMethod {
  private readonly state: State;
  private readonly iteration: Iteration;
  private growth = 1;
  private hasSoughtFeasibility = false;

  constructor(
    private readonly task: ScaledTask,
    private readonly lastIteration: number,
  ) {
    const { model, scaled, run } = task;
    const { form } = run.settings.qpa;
    const size = model.n + model.m;
    const isHard = new Uint8Array(size).fill(+(form !== 'l1'), 0, model.n).fill(+(form === 'qp'), model.n);
    this.state = new State(scaled.model, { weight: new Float64Array(size), isHard });
    this.iteration = new Iteration(this.state, run, scaled.objectiveScale);
  }

  outcome(status: number): Outcome {
    return { status, point: unscaled(this.task.scaled, this.state.point()) };
  }

  solve(start: Start): Outcome {
    const { state, iteration, task } = this;
    this.begin(start);
    for (let round = 0; round < ROUNDS;) {
      const status = iteration.minimize(this.lastIteration, () => this.provenRay() !== undefined);
      if (status === Status.ok && state.isInfeasible) state.classify();
      if (state.isInfeasible && (status === Status.ok || status === Status.unbounded)) {
        if (status === Status.ok && this.raiseWeights()) continue;
        if (this.hasSoughtFeasibility) break;
        const feasible = this.seekFeasibility();
        if (feasible.status !== Status.ok) return feasible;
        this.begin({ x: feasible.point.x });
      } else if (status === Status.unbounded) return this.alongRay();
      else if (status !== Status.ok) return this.outcome(status);
      else {
        state.restoreBounds();
        iteration.subspace.project();
        iteration.subspace.findDirection();
        const outcome = this.outcome(Status.ok);
        if (task.judge(outcome.point).worst <= (round < 2 ? AIM : 1)) return outcome;
        iteration.tolerance *= STRICTER;
        iteration.perturbation *= STRICTER;
        round++;
      }
    }
    return this.outcome(Status.stalled);
  }

  private begin(start: Start): void {
    const { state, task } = this;
    this.setWeights(1);
    setStart(state, task.scaled, start);
    this.setWeights(10 * Math.max(state.dualSize, largestMagnitude(state.multiplier, 1)));
    this.iteration.subspace.adopt();
  }

  /** The caller's weights in the scaled model, or else this one. */
  private setWeights(automatic: number): void {
    const { columnScale, rowScale, objectiveScale } = this.task.scaled;
    const { rhoB, rhoG } = this.task.run.settings.qpa;
    const { weight } = this.state.penalty;
    weight.fill(automatic);
    if (rhoB !== 'auto') weight.set(columnScale.map((scale) => rhoB * objectiveScale * scale));
    if (rhoG !== 'auto')
      weight.set(
        rowScale.map((scale) => (rhoG * objectiveScale) / scale),
        columnScale.length,
      );
  }

  private raiseWeights(): boolean {
    const { increaseRhoFactor } = this.task.run.settings.qpa;
    const { weight, isHard } = this.state.penalty;
    if ((this.growth *= increaseRhoFactor) > MOST_GROWTH) return false;
    for (let k = 0; k < weight.length; k++) if (isHard[k]) weight[k] *= increaseRhoFactor;
    this.state.classify();
    return true;
  }

  /** A point that meets what must be met, or proof that there is none. */
  private seekFeasibility(): Outcome {
    [this.hasSoughtFeasibility, this.growth] = [true, 1];
    // Where only the bounds must be met, the point is moved within them.
    return this.task.run.settings.qpa.form === 'qp' ? findFeasible(this.task) : this.outcome(Status.ok);
  }

  /** The subspace's direction, in the task's units. */
  private ray(): Float64Array {
    return timesEach(this.task.scaled.columnScale, this.iteration.subspace.ray());
  }

  /** The outcome, if the merit function falls for ever along that direction. */
  private provenRay(): Outcome | undefined {
    const { model, run, judge } = this.task;
    const { qpa } = run.settings;
    const outcome = this.outcome(Status.unbounded);
    if (qpa.form === 'qp' && judge(outcome.point).infeasibility > 1) return undefined;
    const certificate = proveMeritUnbounded(model, outcome.point.x, this.ray(), qpa);
    return certificate && { ...outcome, certificate };
  }

  private alongRay(): Outcome {
    const isQp = this.task.run.settings.qpa.form === 'qp';
    return this.provenRay() || (isQp && diagnosisOf(this.task)(this.ray())) || this.outcome(Status.stalled);
  }
}
