import { addMultiple, combine, dot, norm } from '../../matrix/vectors';
import type { Run, Steps } from './run';
import { chooseShadow, isLost } from './shadow';

/** A shorter stabilizing step would cost the next projections their digits (Sleijpen and van der Vorst, 1995). */
const LEAST_COSINE = 0.7;

/** BiCGStab (van der Vorst, 1992). */
export function* stabilizedBiconjugateGradients(run: Run): Steps {
  const { x, residual } = run;
  const shadow = chooseShadow(run, run.vector(0));
  const [direction, image] = [run.vector(1).fill(0), run.vector(2).fill(0)];
  const [preconditioned, secondImage] = [run.vector(3), run.vector(4)];
  for (let slope = Infinity, weight = 1, size = 1; ;) {
    const projection = dot(shadow, residual);
    if (isLost(projection, size)) return 'breakdown';
    addMultiple(direction, -weight, image);
    combine(direction, 1, residual, projection / (slope * weight), direction);
    yield run.precondition(direction, preconditioned);
    yield run.multiply(preconditioned, image);
    slope = dot(shadow, image);
    if (isLost(slope, norm(image))) return 'breakdown';
    addMultiple(x, (projection / slope) * run.unit, preconditioned);
    addMultiple(residual, -projection / slope, image);
    size = norm(residual);

    if (size * run.unit > run.task.tolerance) {
      yield run.precondition(residual, preconditioned);
      yield run.multiply(preconditioned, secondImage);
      const reach = norm(secondImage);
      if (!(reach > 0)) return 'breakdown';
      const cosine = dot(secondImage, residual) / reach / size;
      weight = ((cosine < 0 ? -1 : 1) * Math.max(Math.abs(cosine), LEAST_COSINE) * size) / reach;
      addMultiple(x, weight * run.unit, preconditioned);
      addMultiple(residual, -weight, secondImage);
      size = norm(residual);
    }
    if (run.endsUnevenly(size)) return;
  }
}
