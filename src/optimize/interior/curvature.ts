import { largestMagnitude } from '../../matrix/arrays';
import { dot, setMultiple } from '../../matrix/vectors';
import { product, sizeOfProduct } from '../sparse';
import type { Iterate, Variables } from './iterate';
import type { Newton } from './newton';

/** Curvature above minus this share of the norm of `H` counts as none. */
const NEGLIGIBLE = 1e-10;
/** The shift ends within this factor of the least one, so that inverse iteration gains at least 4/3 a step. */
const GROWTH = 4;
const INVERSE_ITERATIONS = 60;

/** Finds by the inertia how much to add to the diagonal of `H` for the barrier problem to be convex, and where it is not. */
export class Curvature {
  /** A shift that makes `H` itself positive definite. */
  readonly sufficientShift: number;
  /** The shift in the factors; 0 if none was needed. */
  shift = 0;
  private lastShift: number;

  constructor(
    private readonly iterate: Iterate,
    private readonly newton: Newton,
  ) {
    const { n, H } = iterate.model;
    this.sufficientShift = 2 * largestMagnitude(sizeOfProduct(H, new Float64Array(n).fill(1)), 1);
    this.lastShift = this.sufficientShift / GROWTH;
  }

  /** Factorizes with no shift if that gives the inertia of a minimum, or else with one, starting below the last. */
  factorize(): void {
    const least = NEGLIGIBLE * this.sufficientShift;
    this.shift = 0;
    if (this.suffices(least)) return;
    let shift = Math.max(this.lastShift / GROWTH, GROWTH * least);
    while (!this.suffices(shift) && shift < this.sufficientShift) shift *= GROWTH;
    this.shift = this.lastShift = shift;
  }

  /** Writes a direction that keeps the constraints and has negative curvature, and says whether it found one. */
  findNegative(step: Variables): boolean {
    const { iterate, newton } = this;
    const { n, H } = iterate.model;
    const { s, z, owner, side } = iterate;
    let { shift } = this;
    while (shift > NEGLIGIBLE * this.sufficientShift && this.suffices(shift / GROWTH)) shift /= GROWTH;
    this.suffices((this.shift = this.lastShift = shift));
    // No eigenvector is likely to be orthogonal to this.
    const force = new Float64Array(step.v.length).map((_, k) => (k < n ? Math.sin((k + 1) ** 2) : 0));
    const accuracy = { dual: 1e-6, primal: 1e-12 / shift };
    let [curvature, settled] = [Infinity, false];
    for (let count = 0; count < INVERSE_ITERATIONS && !settled; count++) {
      newton.respond(step, force, iterate.primalResidual, 0, accuracy);
      const x = step.v.subarray(0, n);
      const length = Math.sqrt(dot(x, x));
      if (!(length > 0 && length < Infinity)) return false;
      setMultiple(step.v, 1 / length, step.v);
      force.set(x);
      const before = curvature;
      curvature = dot(x, product(H, x));
      for (let p = 0; p < s.length; p++) curvature += (z[p] / s[p]) * (step.s[p] = side[p] * step.v[owner[p]]) ** 2;
      settled = curvature < 0 && curvature > 1.05 * before;
    }
    step.y.fill(0);
    step.z.fill(0);
    return curvature < 0;
  }

  private suffices(shift: number): boolean {
    this.newton.factorize(shift);
    return this.newton.kkt.hasMinimum;
  }
}
