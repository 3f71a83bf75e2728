// After Hinder and Ye's one-phase method (2018): descent steps minimize the barrier function of a problem whose
// constraints are as far out as the iterate is, and between them the convex step lowers that distance and mu together.
import { Status } from '../../contract/status';
import { largestMagnitude } from '../../matrix/arrays';
import { setMultiple } from '../../matrix/vectors';
import type { Outcome, ScaledTask } from '../outcome';
import { barrierSlope, descend, searchLine } from './barrier';
import { Corrector } from './corrector';
import { Curvature } from './curvature';
import { stepToBoundary, type Variables } from './iterate';
import { Newton } from './newton';
import { pounce, predictActive } from './pounce';
import { Search, type Diagnose } from './search';
import { start } from './start';

/** The barrier's own curvature can hide a saddle point, so no point counts above the first of these values of mu. */
const [FAINT_BARRIER, FINAL_BARRIER] = [1e-6, 1e-9];
/** A set that takes more steps than this to enter has little or no interior. */
const INTERIOR_TRIES = 12;
/** Scaled variables beyond this size are running away. */
const RUNAWAY = 1e40;

/** Finds a point that meets the first-order conditions, with no negative curvature along its active constraints. */
export function solveNonconvex(task: ScaledTask, diagnose: Diagnose): Outcome {
  const search = new Search(task);
  return search.guard(() => new Descent(search).run(diagnose));
}

class Descent {
  private readonly newton: Newton;
  private readonly curvature: Curvature;
  private readonly corrector: Corrector;
  private readonly step: Variables;
  private mu = 0;

  constructor(private readonly search: Search) {
    const { iterate, task } = search;
    this.newton = new Newton(iterate, task.run, true);
    this.curvature = new Curvature(iterate, this.newton);
    this.corrector = new Corrector(iterate, this.newton, task.run.settings.maxCorrections, true);
    this.step = iterate.newStep();
  }

  run(diagnose: Diagnose): Outcome {
    const { search, newton, curvature, corrector } = this;
    const { iterate } = search;
    const { run } = search.task;
    const { muzero, muPounce, infeasMax, reduceInfeas } = run.settings;
    start(iterate, newton, muzero, curvature.sufficientShift);
    this.mu = iterate.mu;
    if (!this.reachInterior()) {
      const verdict = diagnose();
      if (verdict) return verdict;
      start(iterate, newton, muzero, curvature.sufficientShift);
    }

    for (let idle = 0, least = Infinity; idle < (search.isSolved ? 2 : 3 * infeasMax);) {
      const limit = run.mustStop();
      if (limit) return search.outcome(limit);
      curvature.factorize();
      let length = this.descendByNewton() || (curvature.shift > 0 ? this.descendByCurvature() : 0);
      if (length > 0) {
        if (curvature.shift > 0) search.discard();
        const ray = search.rayAlong(iterate.v) ?? search.rayAlong(this.step.v);
        const verdict = ray && diagnose(ray);
        if (verdict) return verdict;
        if (largestMagnitude(iterate.v, 1) > RUNAWAY) break;
      } else {
        // Only a point where no descent is left may count as a solution.
        if (this.mu <= FAINT_BARRIER) search.offer(iterate.point());
        if (search.isFinished && this.mu <= FINAL_BARRIER) break;
        length = corrector.advance();
        this.mu = Math.min(this.mu, iterate.mu);
        const error = Math.max(this.mu, iterate.s.length > 0 ? 0 : iterate.primalError + iterate.dualError);
        [least, idle] = error < reduceInfeas * least && error > RUNAWAY ** -1 ? [error, 0] : [least, idle + 1];
        const verdict = idle === infeasMax && diagnose();
        if (verdict) return verdict;
      }
      search.report(length);
    }
    if (search.isSolved && this.mu < muPounce)
      search.offer(pounce(iterate, newton, predictActive(iterate, corrector.before)));
    return (!search.isSolved && diagnose()) || search.outcome(Status.stalled);
  }

  /** Tries for a strictly feasible point, since a problem with loosened constraints may be unbounded where the true one is not. */
  private reachInterior(): boolean {
    const { search, newton, step, mu } = this;
    const { iterate } = search;
    for (let tries = 0; tries < INTERIOR_TRIES && !search.task.run.mustStop(); tries++) {
      newton.factorize(this.curvature.sufficientShift);
      if (newton.step(step, this.centring(), 1, 1, { dual: 1e-6, primal: 1e-12 }) === Infinity) return false;
      const length = Math.min(1, 0.9 * stepToBoundary(iterate.s, step.s));
      descend(iterate, step, length, mu);
      search.report(length);
      if (length === 1) return iterate.primalError <= 1e-9 * (1 + largestMagnitude(iterate.v, 1));
    }
    return false;
  }

  /** What each `s z` lacks of mu. */
  private centring(): Float64Array {
    const { s, z } = this.search.iterate;
    return s.map((slack, p) => this.mu - slack * z[p]);
  }

  /** A fall in the barrier function that is too small to be worth a step. */
  private get negligibleFall(): number {
    const { s, objective } = this.search.iterate;
    return Math.max(this.mu * (0.1 + 0.01 * s.length), 1e-13 * Math.abs(objective), 1e-20);
  }

  /** Takes Newton's step for the convexified barrier problem, and gives its length; 0 where that is as good as solved. */
  private descendByNewton(): number {
    const { step, mu } = this;
    const { iterate } = this.search;
    this.newton.step(step, this.centring(), 0, 1, this.corrector.accuracy());
    if (!(-barrierSlope(iterate, step, mu) > this.negligibleFall)) return 0;
    return this.take(searchLine(iterate, step, mu), 0.1);
  }

  private descendByCurvature(): number {
    const { step, mu } = this;
    const { iterate } = this.search;
    if (!this.curvature.findNegative(step)) return 0;
    if (barrierSlope(iterate, step, mu) > 0) for (const part of [step.v, step.s]) setMultiple(part, -1, part);
    return this.take(searchLine(iterate, step, mu), 1e-3);
  }

  private take({ length, fall }: { length: number; fall: number }, share: number): number {
    if (!(fall > share * this.negligibleFall)) return 0;
    descend(this.search.iterate, this.step, length, this.mu);
    return length;
  }
}
