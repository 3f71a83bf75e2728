// Finds negative curvature on a subspace from factorizations of the shifted Hessian alone.
import { largestMagnitude } from '../matrix/arrays';
import { dot, probeEntry, setMultiple } from '../matrix/vectors';
import { sizeOfProduct, type Sparse } from './sparse';

/** Shifts differ by this factor, so that inverse iteration with the least sufficient one gains at least 4/3 a step. */
export const SHIFT_GROWTH = 4;
const INVERSE_ITERATIONS = 60;

/** A Hessian on a subspace. */
export interface ShiftedHessian {
  /** Factorizes it with this added to its diagonal, and says by the inertia whether that is positive definite. */
  suffices(shift: number): boolean;
  /** Writes to the direction what those factors make of a force on the variables. */
  respond(force: Float64Array): void;
  /** The unshifted curvature along the direction. */
  curvatureOf(): number;
}

/** A shift that makes `H` positive definite, by Gershgorin's discs. */
export function sufficientShift(H: Sparse): number {
  return 2 * largestMagnitude(sizeOfProduct(H, new Float64Array(H.n).fill(1)), 1);
}

/** Lowers a sufficient shift towards `least`, then turns `direction`, whose first `n` entries are variables, by inverse iteration. */
export function findNegativeCurvature(
  direction: Float64Array,
  n: number,
  shift: number,
  least: number,
  hessian: ShiftedHessian,
): { found: boolean; shift: number } {
  while (shift > least && hessian.suffices(shift / SHIFT_GROWTH)) shift /= SHIFT_GROWTH;
  hessian.suffices(shift);
  const force = direction.map((_, k) => (k < n ? probeEntry(k) : 0));
  const x = direction.subarray(0, n);
  let curvature = Infinity;
  for (let count = 0; count < INVERSE_ITERATIONS; count++) {
    hessian.respond(force);
    const length = Math.sqrt(dot(x, x));
    if (!(length > 0 && length < Infinity)) return { found: false, shift };
    setMultiple(direction, 1 / length, direction);
    force.set(x);
    const before = curvature;
    curvature = hessian.curvatureOf();
    if (curvature < 0 && curvature > 1.05 * before) break;
  }
  return { found: curvature < 0, shift };
}
