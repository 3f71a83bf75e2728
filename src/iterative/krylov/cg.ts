import { combine, dot } from '../../matrix/vectors';
import type { Run, Steps } from './run';

/** Takes a step along `direction`, whose product with A is `image`, and gives the residual's square. */
function advance({ x, residual, unit }: Run, length: number, direction: Float64Array, image: Float64Array): number {
  const stride = length * unit;
  let square = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += stride * direction[i];
    const left = (residual[i] -= length * image[i]);
    square += left * left;
  }
  return square;
}

/** Conjugate gradients (Hestenes and Stiefel, 1952). */
export function* conjugateGradients(run: Run): Steps {
  const { residual } = run;
  const { isPreconditioned } = run.task;
  const [direction, image] = [run.vector(0).fill(0), run.vector(1)];
  const gradient = isPreconditioned ? image : residual;
  for (let previous = Infinity, square = 1; ;) {
    if (isPreconditioned) yield run.precondition(residual, gradient);
    const weight = isPreconditioned ? dot(residual, gradient) : square;
    if (!(weight > 0)) return weight < 0 ? 'not-definite' : 'breakdown';
    combine(direction, 1, gradient, weight / previous, direction);
    previous = weight;
    yield run.multiply(direction, image);
    const curvature = dot(direction, image);
    if (!(curvature > 0)) return curvature <= 0 ? 'not-definite' : 'breakdown';
    square = advance(run, weight / curvature, direction, image);
    if (run.endsUnevenly(Math.sqrt(square))) return;
  }
}
