import { Status } from '../../contract/status';
import { largestMagnitude } from '../../matrix/arrays';
import { dot } from '../../matrix/vectors';
import type { Run } from '../run';
import { dependsOnWorkingSet } from './independence';
import { searchMerit, type Step } from './line-search';
import { SLACK, type State } from './state';
import { Subspace } from './subspace';

/** A term moves if its rate is above the first of these shares of the step; below the second, that may be rounding. */
const [LEAST_RATE, DOUBTFUL_RATE] = [1e-12, 1e-6];
/** Curvature below this share of the Hessian's largest entry may be rounding, which a convex one squares. */
const FLAT = { convex: 1e-15, nonconvex: 1e-13 };
/** After so many steps in a row that go nowhere, the bounds are perturbed. */
const DEGENERATE_STEPS = 30;
/** After so many steps that do not halve the reduced gradient, conjugate gradients have done what they can. */
const SLOW_STEPS = 8;
/** Newton's step has length 1, so a convex direction that is followed this far is nearly flat, and may hide a ray. */
const LONG_STEP = 1e4;

/** The working-set iteration on the l1 merit function (Gould and Toint, 2002). */
export class Iteration {
  readonly subspace: Subspace;
  /** A reduced gradient below this share of the gradient counts as zero. */
  tolerance = 1e-10;
  /** How far bounds are loosened against cycling. */
  perturbation = 1e-6;
  private degenerateSteps = 0;
  /** The least reduced gradient on this piece of the merit function, and the steps since it was halved. */
  private least = Infinity;
  private slowSteps = 0;
  /** Terms that blocked at once when they were released. They stay held until the point moves. */
  private readonly stuck = new Set<number>();
  private released = -1;
  private readonly leastCurvature: number;

  constructor(
    private readonly state: State,
    private readonly run: Run,
    private readonly objectiveScale: number,
  ) {
    this.subspace = new Subspace(state, run);
    this.leastCurvature = (run.inform.convex ? FLAT.convex : FLAT.nonconvex) * largestMagnitude(state.model.H.val, 1);
  }

  /** Iterates to a minimizer (status 0), a ray (-7, along the subspace's direction), a limit or a breakdown. */
  minimize(lastIteration: number, isProvenRay: () => boolean): number {
    const { state, subspace, run } = this;
    this.stuck.clear();
    this.enterPiece();
    for (;;) {
      const limit = run.mustStop(lastIteration);
      if (limit) return limit;
      const size = subspace.findDirection();
      if (!(size < Infinity)) return Status.stalled;
      const zero = Math.max(this.tolerance * state.dualSize, 1e-14 * largestMagnitude(state.multiplier, 1));
      if (size < this.least / 2) [this.least, this.slowSteps] = [size, 0];
      const isSlow = this.slowSteps++ >= SLOW_STEPS;
      const descends = size > zero && !isSlow && dot(subspace.reduced, subspace.change) < 0;
      if (!descends) {
        const mayBeShifted = size > zero && !subspace.isExact;
        if (!mayBeShifted && this.release(10 * zero)) continue;
        if (subspace.isExact) return Status.ok;
        const isCurved = subspace.findCurvature();
        this.enterPiece();
        if (!isCurved && subspace.isExact) continue;
        // The inertia saw curvature that is too slight to find.
        if (!isCurved && this.release(10 * zero)) continue;
        if (!isCurved) return Status.ok;
      }
      const step = this.search();
      const mayBeRay = run.inform.convex && step.length > LONG_STEP && !state.isInfeasible;
      if (step.length === Infinity || (mayBeRay && isProvenRay())) return Status.unbounded;
      this.take(step);
      run.workingSetIterations++;
      run.iterated(() => ({
        objective: state.objective / this.objectiveScale,
        primalInfeasibility: state.largestViolation,
        dualInfeasibility: size,
        complementarity: 0,
        step: step.length,
      }));
    }
  }

  private enterPiece(): void {
    [this.least, this.slowSteps] = [Infinity, 0];
    this.subspace.restart();
  }

  /** Lets go the term whose multiplier is farthest outside its interval, if that is more than `zero`. */
  private release(zero: number): boolean {
    const { state } = this;
    const { held, multiplier, lower, upper } = state;
    const { isHard, weight } = state.penalty;
    let [worst, chosen, beyond] = [zero, -1, 0];
    for (let k = 0; k < held.length; k++) {
      if (!held[k]) continue;
      const pressure = -held[k] * multiplier[k];
      const isEquality = lower[k] === upper[k];
      const excess = isHard[k] ? -Infinity : (isEquality ? Math.abs(pressure) : pressure) - weight[k];
      const gain = isEquality ? excess : Math.max(excess, -pressure);
      if (gain <= worst || this.stuck.has(k)) continue;
      [worst, chosen, beyond] = [gain, k, excess > 0 ? -Math.sign(multiplier[k]) : 0];
    }
    if (chosen < 0) return false;
    state.setViolated((this.released = chosen), beyond);
    this.subspace.toggle(chosen);
    this.enterPiece();
    return true;
  }

  private search(): Step {
    const { state } = this;
    const { change, gradientChange, reduced, system } = this.subspace;
    const x = change.subarray(0, state.model.n);
    const size = largestMagnitude(x, 1);
    const curvature = dot(gradientChange, x);
    const slope = dot(reduced, change);
    const isFlat = Math.abs(curvature) <= this.leastCurvature * dot(x, x);
    const along = (bend: number): Step => searchMerit(state, change, slope, bend, LEAST_RATE * size);
    for (;;) {
      // Slight curvature counts on the way to a bound, but does not end a ray.
      const ray = isFlat ? along(0) : undefined;
      const step = ray?.length === Infinity ? ray : along(this.run.inform.convex ? Math.max(curvature, 0) : curvature);
      const term = step.blocker?.term ?? -1;
      const isDoubtful = term >= 0 && Math.abs(change[term]) < DOUBTFUL_RATE * size;
      if (!isDoubtful || !dependsOnWorkingSet(system, state.held, term)) return step;
      change[term] = 0;
    }
  }

  private take({ length, passed, blocker }: Step): void {
    const { state, subspace } = this;
    state.advance(length, subspace.change, subspace.gradientChange);
    for (const { term, beyond } of passed) state.setViolated(term, beyond);
    if (blocker) {
      state.hold(blocker.term, blocker.side);
      subspace.toggle(blocker.term);
    }
    if (blocker || passed.length > 0) this.enterPiece();

    if (!blocker || length * largestMagnitude(subspace.change, 1) > 10 * SLACK) {
      this.degenerateSteps = 0;
      this.stuck.clear();
    } else if (blocker.term === this.released) this.stuck.add(blocker.term);
    else if (++this.degenerateSteps >= DEGENERATE_STEPS) {
      this.degenerateSteps = 0;
      state.perturb(this.perturbation);
    }
    this.released = -1;
  }
}
