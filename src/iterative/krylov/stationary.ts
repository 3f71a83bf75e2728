import { addMultiple, norm } from '../../matrix/vectors';
import type { Run, Steps } from './run';

/** The preconditioner as a solver by itself: `x += M r`, over and over. */
export function* stationary(run: Run): Steps {
  const { x, residual } = run;
  const [correction, image] = [run.vector(0), run.vector(1)];
  do {
    yield run.precondition(residual, correction);
    yield run.multiply(correction, image);
    addMultiple(x, run.unit, correction);
    addMultiple(residual, -1, image);
  } while (!run.endsUnevenly(norm(residual)));
}
