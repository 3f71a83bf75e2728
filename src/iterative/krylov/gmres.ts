import type { OptionRules } from '../../contract/control';
import { addMultiple, combine, dot, norm, setMultiple } from '../../matrix/vectors';
import { Hessenberg } from './hessenberg';
import type { Run, Steps } from './run';

/** The options of `gmres`. */
export interface GmresOptions {
  /** The iterations between restarts, each of which keeps a vector. Default 100. */
  restart: number;
  /** The side of A on which the preconditioner stands. On the right, the true residual is minimized. Default `right`. */
  side: 'left' | 'right';
}

export const GMRES_RULES: OptionRules<GmresOptions> = {
  restart: { type: 'integer', min: 1, default: 100 },
  side: { type: 'choice', choices: ['left', 'right'], default: 'right' },
};

/** One cycle of GMRES (Saad and Schultz, 1986), with modified Gram-Schmidt. */
export function* generalizedMinimalResidual(run: Run): Steps {
  const { x, residual: work, task } = run;
  const isLeft = task.side === 'left';
  const most = Math.min(task.restart, x.length);
  const problem = new Hessenberg(most);
  const [start, correction] = [run.vector(0), run.vector(1)];
  const basis = (index: number): Float64Array => run.vector(2 + index);
  start.set(x);
  if (isLeft) yield run.precondition(work, basis(0));
  else basis(0).set(work);
  // On the left, the true residual is taken to fall as the preconditioned one does, until the driver measures it.
  const length = norm(basis(0));
  if (!(length > 0)) return 'breakdown';
  if (isLeft) run.leastPreconditioned = Math.min(run.leastPreconditioned, length * run.unit);
  setMultiple(basis(0), 1 / length, basis(0));

  for (let step = 0; ; step++) {
    const next = basis(step + 1);
    yield isLeft ? run.multiply(basis(step), work) : run.precondition(basis(step), work);
    yield isLeft ? run.precondition(work, next) : run.multiply(work, next);
    const negligible = 4 * Number.EPSILON * norm(next);
    for (let i = 0; i <= step; i++) addMultiple(next, -(problem.column[i] = dot(basis(i), next)), basis(i));
    const remainder = (problem.column[step + 1] = norm(next));
    const isSingular = !problem.add(negligible);
    let isLast = isSingular || step + 1 === most || remainder <= negligible;

    // Forming x costs as much as an iteration, so it waits for the end unless the caller's rule may look at it.
    if (!task.stop && run.ends(problem.unmet)) isLast = true;
    if (isLast || task.stop) {
      const weights = problem.solve();
      work.fill(0);
      for (let i = 0; i < problem.size; i++) addMultiple(work, weights[i], basis(i));
      if (!isLeft) yield run.precondition(work, correction);
      combine(x, 1, start, length * run.unit, isLeft ? work : correction);
    }
    if ((task.stop && run.ends(problem.unmet)) || isLast) return isSingular ? 'breakdown' : undefined;
    setMultiple(next, 1 / remainder, next);
  }
}
