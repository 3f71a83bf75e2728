import { largestMagnitude } from '../../matrix/arrays';
import { isLinear } from '../model';
import { stepToBoundary, type Iterate, type Variables } from './iterate';
import type { Accuracy } from './kkt';
import type { Newton } from './newton';

type Lengths = [primal: number, dual: number];

/** A solve may leave this share of the residuals that its step is to remove, and is never held to less than the noise. */
const [INEXACTNESS, NOISE] = [1e-3, 1e-15];
/** A solve that misses its accuracy by this factor leaves a third of the residual, and calls for safer factors. */
const INACCURATE = 300;
/** Products within these multiples of their target need no correction. */
const [LEAST_PRODUCT, MOST_PRODUCT] = [0.1, 10];
/** The range of the target, as a share of mu: for the convex method, and for one that keeps pace. */
const CENTRING = { free: [1e-6, 1], paced: [0.02, 0.5] };
/** A step goes between these shares of the way to the boundary, and leaves the blocking product this share of the mean. */
const [LEAST_SHARE, MOST_SHARE, BLOCKING_PRODUCT] = [0.9, 0.9999, 0.05];

/** A length short of the boundary for one of `s` and `z`, whose partner moves by `otherLength` (Mehrotra's rule). */
function safeLength(
  [own, change]: Float64Array[],
  [other, otherChange]: Float64Array[],
  otherLength: number,
  wanted: number,
): number {
  const limit = stepToBoundary(own, change);
  if (limit === Infinity) return 1;
  let p = 0;
  while (-own[p] / change[p] !== limit) p++;
  const share = 1 - wanted / (other[p] + otherLength * otherChange[p]) / own[p];
  return Math.min(1, limit * (share > LEAST_SHARE && share <= 1 ? Math.min(share, MOST_SHARE) : LEAST_SHARE));
}

/** Mehrotra's predictor and corrector (1992), then Gondzio's corrections for centrality (1996), for a convex model. */
export class Corrector {
  /** The latest step. */
  step: Variables;
  /** The slacks and multipliers before it. */
  readonly before: Pick<Variables, 's' | 'z'>;
  private trial: Variables;
  /** What the step is to add to each `s z`. */
  private readonly change: Float64Array;
  private readonly isLinear: boolean;

  constructor(
    private readonly iterate: Iterate,
    private readonly newton: Newton,
    private readonly maxCorrections: number | 'auto',
    /** Whether the infeasibility may fall only as fast as mu, which keeps the multipliers bounded. */
    private readonly keepsPace = false,
  ) {
    [this.step, this.trial] = [iterate.newStep(), iterate.newStep()];
    this.before = { s: iterate.s.slice(), z: iterate.z.slice() };
    this.change = new Float64Array(iterate.s.length);
    this.isLinear = isLinear(iterate.model);
  }

  /** Takes a step with the current factors. Gives its length, which is 0 if the factors gave no usable one. */
  advance(): number {
    const { iterate, newton, before } = this;
    before.s.set(iterate.s);
    before.z.set(iterate.z);
    const accuracy = this.accuracy();
    let error = this.predictAndCorrect(accuracy);
    while (error > INACCURATE && newton.kkt.improve()) error = this.predictAndCorrect(accuracy);
    if (error === Infinity) return 0;
    const [primal, dual] = this.safeLengths();
    iterate.advance(this.step, primal, dual);
    return Math.min(primal, dual);
  }

  /** What a solve at this iterate must reach. A residual matters as far as its product with the other side's variables nears mu. */
  accuracy(): Accuracy {
    const { primalError, dualError, mu, v, y } = this.iterate;
    const [sizeV, sizeY] = [v, y].map((vector) => Math.max(1, largestMagnitude(vector, 1)));
    const needed = (error: number, own: number, other: number): number =>
      Math.max(INEXACTNESS * Math.max(error, Math.min(1e-4, mu / other)), NOISE * own);
    return { primal: needed(primalError, sizeV, sizeY), dual: needed(dualError, sizeY, sizeV) };
  }

  private predictAndCorrect(accuracy: Accuracy): number {
    const { newton, change, step } = this;
    const { s, z, mu } = this.iterate;
    if (s.length === 0) return newton.step(step, change, 1, 1, accuracy);
    for (let p = 0; p < s.length; p++) change[p] = -s[p] * z[p];
    const rough = { primal: 100 * accuracy.primal, dual: 100 * accuracy.dual };
    if (newton.step(step, change, 1, 1, rough) === Infinity) return Infinity;
    const lengths = this.lengths(step);
    const [least, most] = this.keepsPace ? CENTRING.paced : CENTRING.free;
    const centring = Math.min(most, Math.max((this.meanProduct(lengths) / mu) ** 3, least));
    // After a short predictor its second-order term is a poor guide.
    const trust = Math.min(...lengths) < 0.1 ? Math.min(...lengths) : 1;
    for (let p = 0; p < s.length; p++) change[p] += centring * mu - trust * step.s[p] * step.z[p];
    const share = this.keepsPace ? 1 - centring : 1;
    const error = newton.step(step, change, share, 1, accuracy);
    if (error <= INACCURATE)
      this.recentre(
        centring * mu,
        (trial) => newton.step(trial, change, share, 1, accuracy) <= 10 * Math.max(1, error),
      );
    return error;
  }

  /** Aims at a longer step, draws the products that would stray back towards the target, and keeps what gains. */
  private recentre(target: number, solve: (trial: Variables) => boolean): void {
    const { change } = this;
    const { s, z } = this.iterate;
    const [low, high] = [LEAST_PRODUCT * target, MOST_PRODUCT * target];
    let lengths = this.lengths(this.step);
    for (let left = this.corrections(); left > 0 && Math.min(...lengths) < 0.9; left--) {
      const [primal, dual] = lengths.map((length) => Math.min(1, 1.5 * length + 0.2));
      const { step, trial } = this;
      for (let p = 0; p < s.length; p++) {
        const product = (s[p] + primal * step.s[p]) * (z[p] + dual * step.z[p]);
        if (product < low) change[p] += low - product;
        else if (product > high) change[p] += Math.max(high - product, -high);
      }
      if (!solve(trial)) return;
      const longer = this.lengths(trial);
      const gain = longer[0] + longer[1] - lengths[0] - lengths[1];
      if (!(gain > 0 && Math.min(...longer) > 0.9 * Math.min(...lengths))) return;
      [this.step, this.trial, lengths] = [trial, step, longer];
      if (gain < 0.05) return;
    }
  }

  /** On Netlib two corrections saved a sixth of the iterations. More pay where factorizing outweighs solving. */
  private corrections(): number {
    if (this.maxCorrections !== 'auto') return this.maxCorrections;
    return Math.min(6, 2 + Math.floor(Math.log2(1 + this.newton.kkt.costRatio / 20)));
  }

  /** The longest steps, up to 1. */
  private lengths(step: Variables): Lengths {
    const { s, z } = this.iterate;
    return this.paired(Math.min(1, stepToBoundary(s, step.s)), Math.min(1, stepToBoundary(z, step.z)));
  }

  /** With a Hessian the two lengths must agree, or the dual residual could grow. */
  private paired(primal: number, dual: number): Lengths {
    return this.isLinear ? [primal, dual] : [Math.min(primal, dual), Math.min(primal, dual)];
  }

  private meanProduct([primal, dual]: Lengths): number {
    const { step } = this;
    const { s, z } = this.iterate;
    let sum = 0;
    for (let p = 0; p < s.length; p++) sum += (s[p] + primal * step.s[p]) * (z[p] + dual * step.z[p]);
    return sum / s.length;
  }

  private safeLengths(): Lengths {
    const { step, iterate } = this;
    const longest = this.lengths(step);
    const wanted = BLOCKING_PRODUCT * this.meanProduct(longest);
    const [slacks, multipliers] = [
      [iterate.s, step.s],
      [iterate.z, step.z],
    ];
    return this.paired(
      safeLength(slacks, multipliers, longest[1], wanted),
      safeLength(multipliers, slacks, longest[0], wanted),
    );
  }
}
