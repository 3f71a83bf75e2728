import { Status } from '../../contract/status';
import type { Outcome, Task } from '../outcome';
import { Corrector } from './corrector';
import { Newton } from './newton';
import { pounce, predictActive } from './pounce';
import { Search, type Diagnose } from './search';
import { start } from './start';

/** Until the scaled errors are below this, the caller's problem is not consulted. */
const NEAR = 1e-3;
/** With a solution in hand, this many iterations without progress are enough. */
const LAST_TRIES = 2;

/** Follows the central path of a convex model from an infeasible start. */
export function solveConvex(task: Task, diagnose?: Diagnose): Outcome {
  const search = new Search(task);
  return search.guard(() => follow(search, diagnose));
}

function follow(search: Search, diagnose?: Diagnose): Outcome {
  const { iterate } = search;
  const { run } = search.task;
  const { muzero, muPounce, maxCorrections, infeasMax, reduceInfeas } = run.settings;
  const newton = new Newton(iterate, run);
  const corrector = new Corrector(iterate, newton, maxCorrections);
  const before = { s: iterate.s.slice(), z: iterate.z.slice() };
  const least = [Infinity, Infinity, Infinity];
  let active: Int8Array | undefined;
  let hasPounced = false;
  start(iterate, newton, muzero);

  for (let idle = 0; !search.isFinished;) {
    const limit = run.mustStop();
    if (limit) return search.outcome(limit);
    before.s.set(iterate.s);
    before.z.set(iterate.z);
    newton.factorize();
    const length = corrector.advance();
    search.report(length);
    const { primalError, dualError, mu, objective } = iterate;
    const gap = (mu * iterate.s.length) / (1 + Math.abs(objective));
    const worst = Math.min(gap, mu) < NEAR || primalError < NEAR ? search.offer(iterate.point()) : Infinity;
    if (process.env.V) console.log('worst', worst.toExponential(1));

    if (mu < muPounce) {
      const [last, predicted] = [active, predictActive(iterate, before)];
      const isSettled = last?.every((side, k) => side === predicted[k]) ?? false;
      [active, hasPounced] = [predicted, hasPounced && isSettled];
      if (!hasPounced && (isSettled || search.isFinished)) search.offer(pounce(iterate, newton, active));
      hasPounced ||= isSettled || search.isFinished;
    }
    if (search.isFinished) break;

    if (length < 0.5 || idle > 0) {
      const certificate = search.infeasibleBy(iterate.y) ?? search.infeasibleBy(corrector.step.y);
      if (certificate && !search.isSolved) return { ...search.outcome(Status.inconsistent), certificate };
      const ray = diagnose && (search.rayAlong(corrector.step.v) ?? search.rayAlong(iterate.v));
      const verdict = ray && !search.isSolved && diagnose(ray);
      if (verdict) return verdict;
    }

    idle++;
    [Math.max(primalError, dualError, gap), worst].forEach((error, k) => {
      if (error < reduceInfeas * least[k]) [least[k], idle] = [error, 0];
    });
    if (length === 0 || idle >= (search.isSolved ? LAST_TRIES : 3 * infeasMax)) break;
    const verdict = idle === infeasMax && diagnose?.();
    if (verdict) return verdict;
  }
  if (active && !hasPounced) search.offer(pounce(iterate, newton, active));
  return (!search.isSolved && diagnose?.()) || search.outcome(Status.stalled);
}
