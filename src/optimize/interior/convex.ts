import { Status } from '../../contract/status';
import type { Outcome, ScaledTask } from '../outcome';
import { Corrector } from './corrector';
import { Newton } from './newton';
import { pounce, predictActive } from './pounce';
import { Search, type Diagnose } from './search';
import { start } from './start';

/** Until the scaled infeasibility or mu is below this, the caller's problem is not consulted. */
const NEAR = 1e-5;
/** With a solution in hand, this many iterations without progress are enough. */
const LAST_TRIES = 2;
/** So many steps in a row, all shorter than this, show that the start did not dominate the solution (Wright, 1997). */
const [JAM, SHORT_STEP] = [5, 0.05];
/** Each new start has this many times the last one's mu. */
const [RESTARTS, RESTART_GROWTH] = [2, 1e7];
/** A relative gap below this is rounding, and its fall no progress. */
const SPENT_GAP = 1e-11;

/** Follows the central path of a convex model from an infeasible start. */
export function solveConvex(task: ScaledTask, diagnose?: Diagnose): Outcome {
  const search = new Search(task);
  return search.guard(() => new PathFollower(search, diagnose).run());
}

class PathFollower {
  private readonly newton: Newton;
  private readonly corrector: Corrector;
  /** The predicted active set, and whether a pounce has tried it. */
  private active?: Int8Array;
  private hasPounced = false;
  /** The least infeasibility, mu and error so far. */
  private readonly least = new Float64Array(3);

  constructor(
    private readonly search: Search,
    private readonly diagnose?: Diagnose,
  ) {
    const { iterate, task } = search;
    this.newton = new Newton(iterate, task.run);
    this.corrector = new Corrector(iterate, this.newton, task.run.settings.maxCorrections);
  }

  run(): Outcome {
    const { search, newton } = this;
    const { iterate, task } = search;
    let { muzero } = task.run.settings;
    for (let restarts = RESTARTS; ; restarts--) {
      start(iterate, newton, muzero);
      muzero = RESTART_GROWTH * iterate.mu;
      const outcome = this.follow(restarts > 0);
      if (outcome) return outcome;
      task.run.log('The steps have stalled, so the method starts again farther from the bounds.');
    }
  }

  /** Iterates to an outcome, unless it stalls and `mayRestart`. */
  private follow(mayRestart: boolean): Outcome | undefined {
    const { search, newton, corrector, diagnose } = this;
    const { iterate } = search;
    const { run } = search.task;
    const { muPounce, infeasMax } = run.settings;
    this.least.fill(Infinity);
    for (let idle = 0, short = 0; idle < (search.isSolved ? LAST_TRIES : 3 * infeasMax);) {
      const limit = run.mustStop();
      if (limit) return search.outcome(limit);
      newton.factorize();
      const length = corrector.advance();
      search.report(length);
      const error = Math.min(iterate.mu, iterate.primalError) < NEAR ? search.offer(iterate.point()) : Infinity;
      if (iterate.mu < muPounce) this.pounceIfSettled();
      if (search.isFinished) break;

      idle = this.hasProgressed(length, error) ? 0 : idle + 1;
      short = length < SHORT_STEP ? short + 1 : 0;
      if (search.isSolved) continue;
      const verdict = (length < 0.5 || idle > 0) && (this.verdictOfIterate() ?? (idle === infeasMax && diagnose?.()));
      if (verdict) return verdict;
      if (mayRestart && (short >= JAM || length === 0)) return undefined;
      if (length === 0) break;
    }
    this.pounce();
    if (search.isSolved) return search.outcome(Status.ok);
    // Poor factors may have thrown the iterate far along a null vector, from where no step returns.
    return diagnose?.() ?? (mayRestart && diagnose ? undefined : search.outcome(Status.stalled));
  }

  private hasProgressed(length: number, error: number): boolean {
    const { primalError, dualError, mu, objective, s } = this.search.iterate;
    const { reduceInfeas } = this.search.task.run.settings;
    const isSound = length >= 2 * SHORT_STEP && mu * s.length > SPENT_GAP * (1 + Math.abs(objective));
    let hasProgressed = false;
    [Math.max(primalError, dualError), isSound ? mu : Infinity, error].forEach((figure, k) => {
      if (figure < reduceInfeas * this.least[k]) [this.least[k], hasProgressed] = [figure, true];
    });
    return hasProgressed;
  }

  /** Where there is no solution the iterates diverge along a certificate. */
  private verdictOfIterate(): Outcome | undefined {
    const { search, diagnose } = this;
    const { iterate } = search;
    const { step } = this.corrector;
    const certificate = search.infeasibleBy(iterate.y) ?? search.infeasibleBy(step.y);
    if (certificate) return { ...search.outcome(Status.inconsistent), certificate };
    const ray = diagnose && (search.rayAlong(step.v) ?? search.rayAlong(iterate.v));
    return ray && diagnose(ray);
  }

  private pounceIfSettled(): void {
    const predicted = predictActive(this.search.iterate, this.corrector.before);
    const isSettled = this.active?.every((side, k) => side === predicted[k]) ?? false;
    this.active = predicted;
    this.hasPounced &&= isSettled;
    if (isSettled) this.pounce();
  }

  private pounce(): void {
    if (!this.active || this.hasPounced) return;
    this.hasPounced = true;
    this.search.offer(pounce(this.search.iterate, this.newton, this.active));
  }
}
