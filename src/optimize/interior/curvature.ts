import { dot } from '../../matrix/vectors';
import { findNegativeCurvature, SHIFT_GROWTH, sufficientShift } from '../negative-curvature';
import { product } from '../sparse';
import type { Iterate, Variables } from './iterate';
import type { Newton } from './newton';

/** Curvature above minus this share of the norm of `H` counts as none. */
const NEGLIGIBLE = 1e-10;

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
    this.sufficientShift = sufficientShift(iterate.model.H);
    this.lastShift = this.sufficientShift / SHIFT_GROWTH;
  }

  /** Factorizes with no shift if that gives the inertia of a minimum, or else with one, starting below the last. */
  factorize(): void {
    const least = NEGLIGIBLE * this.sufficientShift;
    this.shift = 0;
    if (this.suffices(least) || least === 0) return;
    let shift = Math.max(this.lastShift / SHIFT_GROWTH, SHIFT_GROWTH * least);
    while (!this.suffices(shift) && shift < this.sufficientShift) shift *= SHIFT_GROWTH;
    this.shift = this.lastShift = shift;
  }

  /** Writes a direction that keeps the constraints and has negative curvature, and says whether it found one. */
  findNegative(step: Variables): boolean {
    const { s, z, owner, side, model, primalResidual } = this.iterate;
    const accuracy = { dual: 1e-6, primal: 1e-12 / this.shift };
    const { found, shift } = findNegativeCurvature(step.v, model.n, this.shift, NEGLIGIBLE * this.sufficientShift, {
      suffices: (trial) => this.suffices(trial),
      respond: (force) => this.newton.respond(step, force, primalResidual, 0, accuracy),
      curvatureOf() {
        let curvature = dot(product(model.H, step.v), step.v);
        for (let p = 0; p < s.length; p++) curvature += (z[p] / s[p]) * (step.s[p] = side[p] * step.v[owner[p]]) ** 2;
        return curvature;
      },
    });
    this.shift = this.lastShift = shift;
    step.y.fill(0);
    step.z.fill(0);
    return found;
  }

  private suffices(shift: number): boolean {
    this.newton.factorize(shift);
    return this.newton.kkt.hasMinimum;
  }
}
