import { modulus } from '../../matrix/arrays';
import { addMultiple, combine, norm, setMultiple } from '../../matrix/vectors';
import { Lanczos, LANCZOS_VECTORS } from './lanczos';
import type { Run, Steps } from './run';

/** MINRES (Paige and Saunders, 1975): Lanczos, with T reduced to a triangle by rotations. */
export function* minimalResidual(run: Run): Steps {
  const { x, residual } = run;
  const lanczos = new Lanczos(run);
  let direction = run.vector(LANCZOS_VECTORS).fill(0);
  let older = run.vector(LANCZOS_VECTORS + 1).fill(0);
  yield lanczos.precondition();
  if (!lanczos.measure()) return 'not-definite';
  let unmet = lanczos.below;
  for (let cosine = 1, sine = 0, olderCosine = 1, olderSine = 0; ;) {
    yield lanczos.multiply();
    yield lanczos.precondition();
    if (!lanczos.measure()) return 'not-definite';
    const { above, diagonal, below } = lanczos;
    const far = olderSine * above;
    const near = cosine * olderCosine * above + sine * diagonal;
    const unrotated = cosine * diagonal - sine * olderCosine * above;
    const pivot = modulus(unrotated, below);
    if (lanczos.isNegligible(pivot)) return 'breakdown';
    olderCosine = cosine;
    olderSine = sine;
    cosine = unrotated / pivot;
    sine = below / pivot;
    const length = cosine * unmet;
    unmet *= -sine;

    const newest = older;
    combine(newest, -far, older, -near, direction);
    addMultiple(newest, 1, lanczos.basis);
    setMultiple(newest, 1 / pivot, newest);
    older = direction;
    direction = newest;
    addMultiple(x, length * run.unit, direction);
    // `unmet` is the residual's M-norm. Its 2-norm needs the vector, which has a short recurrence too.
    combine(residual, sine * sine, residual, -length / pivot, lanczos.remainder);
    if (run.endsUnevenly(norm(residual)) || lanczos.isNegligible(below)) return;
  }
}
