import { addMultiple, combine, norm, setMultiple } from '../../matrix/vectors';
import { Lanczos, LANCZOS_VECTORS } from './lanczos';
import type { Run, Steps } from './run';

/** Bunch's threshold, which gives 1 x 1 and 2 x 2 pivots of a tridiagonal matrix the same bound on growth. */
const THRESHOLD = (Math.sqrt(5) - 1) / 2;

/** SYMMBK (Chandra, 1978): Lanczos, with T = L D L^T by 1 x 1 and 2 x 2 pivots, and x updated at each pivot. */
export function* lanczosBunchKaufman(run: Run): Steps {
  const { x } = run;
  const lanczos = new Lanczos(run);
  const { basis } = lanczos;
  // The next column of V L^-T; between pivots, what it takes from the earlier ones.
  const direction = run.vector(LANCZOS_VECTORS).fill(0);
  yield lanczos.precondition();
  if (!lanczos.measure()) return 'not-definite';
  // The next diagonal entry and right-hand side of the reduced T.
  let pivot = 0;
  let unmet = lanczos.below;

  const isStable = (link: number): boolean => Math.abs(pivot) >= THRESHOLD * link * (link / lanczos.largest);
  /** Eliminates `pivot`, which `link` ties to the next row, and gives the step along the latest column of V. */
  const eliminateOne = (link: number): number => {
    const length = unmet / pivot;
    const multiplier = link / pivot;
    addMultiple(x, length * run.unit, direction);
    setMultiple(direction, -multiplier, direction);
    unmet *= -multiplier;
    pivot = -multiplier * link;
    return length;
  };
  /** The same for `pivot` with the latest column of T. All is over `above`, so that no square leaves the range. */
  const eliminateTwo = (): number => {
    const { above, diagonal, below } = lanczos;
    const first = pivot / above;
    const second = diagonal / above;
    const determinant = above * (first * second - 1);
    const length = -unmet / determinant;
    addMultiple(x, -second * length * run.unit, direction);
    addMultiple(x, length * run.unit, basis);
    const multiplier = below / determinant;
    combine(direction, multiplier, direction, -first * multiplier, basis);
    unmet *= multiplier;
    pivot = -first * multiplier * below;
    return length;
  };

  for (let isWaiting = false, size = 1; ;) {
    yield lanczos.multiply();
    yield lanczos.precondition();
    if (!lanczos.measure()) return 'not-definite';
    const isLast = lanczos.isNegligible(lanczos.below);
    // A large new entry can show that the waiting pivot is stable alone, and the pair may then be singular.
    if (isWaiting && isStable(lanczos.above)) {
      eliminateOne(lanczos.above);
      isWaiting = false;
    }
    if (isWaiting) {
      size = Math.abs(eliminateTwo()) * norm(lanczos.remainder);
      isWaiting = false;
    } else {
      pivot += lanczos.diagonal;
      addMultiple(direction, 1, basis);
      if (isLast && lanczos.isNegligible(pivot)) return 'breakdown';
      isWaiting = !isStable(lanczos.below);
      if (!isWaiting) size = Math.abs(eliminateOne(lanczos.below)) * norm(lanczos.remainder);
    }
    if ((isWaiting ? run.ends(size) : run.endsUnevenly(size)) || isLast) return;
  }
}
