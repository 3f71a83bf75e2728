import { addMultiple, combine, dot, norm } from '../../matrix/vectors';
import type { Run, Steps } from './run';
import { chooseShadow, isLost } from './shadow';

/** Conjugate gradients squared (Sonneveld, 1989). */
export function* conjugateGradientsSquared(run: Run): Steps {
  const { x, residual } = run;
  const shadow = chooseShadow(run, run.vector(0));
  const [direction, lagging] = [run.vector(1).fill(0), run.vector(2).fill(0)];
  const [update, preconditioned, image] = [run.vector(3), run.vector(4), run.vector(5)];
  for (let previous = Infinity, size = 1; ;) {
    const projection = dot(shadow, residual);
    if (isLost(projection, size)) return 'breakdown';
    const ratio = projection / previous;
    previous = projection;
    combine(update, 1, residual, ratio, lagging);
    combine(direction, ratio, lagging, ratio * ratio, direction);
    addMultiple(direction, 1, update);
    yield run.precondition(direction, preconditioned);
    yield run.multiply(preconditioned, image);
    const slope = dot(shadow, image);
    if (isLost(slope, norm(image))) return 'breakdown';
    const length = projection / slope;
    combine(lagging, 1, update, -length, image);
    addMultiple(update, 1, lagging);
    yield run.precondition(update, preconditioned);
    yield run.multiply(preconditioned, image);
    addMultiple(x, length * run.unit, preconditioned);
    addMultiple(residual, -length, image);
    if (run.endsUnevenly((size = norm(residual)))) return;
  }
}
