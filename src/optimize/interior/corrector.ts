import { stepToBoundary, type Iterate, type Variables } from './iterate';
import type { Accuracy } from './kkt';
import type { Newton } from './newton';

const E = (k: string, d: number): number => +(process.env[k] ?? d);
/** A solve may leave this share of the residuals that its step is to remove. */
const INEXACTNESS = E('INEX', 1e-3);
/** Products within these multiples of their target need no correction. */
const [LEAST_PRODUCT, MOST_PRODUCT] = [0.1, 10];

/** Mehrotra's predictor and corrector (1992), then Gondzio's corrections for centrality (1996), for a convex model. */
export class Corrector {
  /** The latest step. */
  step: Variables;
  private trial: Variables;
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
    this.change = new Float64Array(iterate.s.length);
    this.isLinear = iterate.model.H.val.every((entry) => entry === 0);
  }

  /** Takes a step with the current factors. Gives its length, which is 0 if the factors gave no usable one. */
  advance(): number {
    const { iterate, newton } = this;
    const accuracy = this.accuracy();
    let error = this.predictAndCorrect(accuracy);
    while (error > E('BAD', 300) && newton.kkt.improve()) error = this.predictAndCorrect(accuracy);
    if (process.env.V) console.log('err', error.toExponential(1));
    if (error === Infinity) return 0;
    const [primal, dual] = this.safeLengths();
    iterate.advance(this.step, primal, dual);
    return Math.min(primal, dual);
  }

  /** What a solve at this iterate must reach. */
  accuracy(): Accuracy {
    const { primalError, dualError, mu, v, y } = this.iterate;
    const largest = (vector: Float64Array): number =>
      vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1);
    const [sizeV, sizeY] = [largest(v), largest(y)];
    const gap = mu * E('GAP', 1);
    return {
      primal: Math.max(INEXACTNESS * Math.max(primalError, Math.min(1e-4, gap / sizeY)), E('NOISE', 1e-15) * sizeV),
      dual: Math.max(INEXACTNESS * Math.max(dualError, Math.min(1e-4, gap / sizeV)), E('NOISE', 1e-15) * sizeY),
    };
  }

  private predictAndCorrect(accuracy: Accuracy): number {
    const { newton, change } = this;
    const { s, z, mu } = this.iterate;
    for (let p = 0; p < s.length; p++) change[p] = -s[p] * z[p];
    const rough = { primal: accuracy.primal * 100, dual: accuracy.dual * 100 };
    let error = newton.step(this.step, change, 1, 1, s.length > 0 ? rough : accuracy);
    if (s.length === 0 || error === Infinity) return error;
    let lengths = this.lengths(this.step);
    const predicted = this.meanProduct(this.step, lengths);
    const target = mu * Math.min(this.keepsPace ? 0.5 : 1, Math.max((predicted / mu) ** E('POW', 3), this.keepsPace ? 0.02 : 1e-6));
    // After a short predictor its second-order term is a poor guide.
    const trust = Math.min(...lengths) < E('SHORT', 0.1) ? Math.min(...lengths) ** E('TP', 1) : 1;
    for (let p = 0; p < s.length; p++) change[p] += target - trust * this.step.s[p] * this.step.z[p];
    const share = this.keepsPace ? 1 - target / mu : 1;
    error = newton.step(this.step, change, share, 1, accuracy);
    lengths = this.lengths(this.step);

    for (let left = this.corrections(); left > 0 && Math.min(...lengths) < 0.9; left--) {
      const [primal, dual] = lengths.map((length) => Math.min(1, 1.5 * length + 0.2));
      const { step, trial } = this;
      for (let p = 0; p < s.length; p++) {
        const product = (s[p] + primal * step.s[p]) * (z[p] + dual * step.z[p]);
        if (product < LEAST_PRODUCT * target) change[p] += LEAST_PRODUCT * target - product;
        else if (product > MOST_PRODUCT * target)
          change[p] += Math.max(MOST_PRODUCT * target - product, -MOST_PRODUCT * target);
      }
      const trialError = newton.step(trial, change, share, 1, accuracy);
      const longer = this.lengths(trial);
      const gain = longer[0] + longer[1] - lengths[0] - lengths[1];
      if (!(gain > 0 && Math.min(...longer) > 0.9 * Math.min(...lengths) && trialError <= Math.max(10, 10 * error)))
        break;
      [this.step, this.trial, lengths] = [trial, step, longer];
      if (gain < 0.05) break;
    }
    return error;
  }

  private corrections(): number {
    if (this.maxCorrections !== 'auto') return this.maxCorrections;
    return Math.min(6, E('COR', 2) + Math.floor(Math.log2(1 + this.newton.kkt.costRatio / 20)));
  }

  /** The longest primal and dual steps, up to 1. With a Hessian they must agree, or the dual residual could grow. */
  private lengths(step: Variables): [primal: number, dual: number] {
    const primal = Math.min(1, stepToBoundary(this.iterate.s, step.s));
    const dual = Math.min(1, stepToBoundary(this.iterate.z, step.z));
    return this.isLinear ? [primal, dual] : [Math.min(primal, dual), Math.min(primal, dual)];
  }

  private meanProduct(step: Variables, [primal, dual]: [number, number]): number {
    const { s, z } = this.iterate;
    let sum = 0;
    for (let p = 0; p < s.length; p++) sum += (s[p] + primal * step.s[p]) * (z[p] + dual * step.z[p]);
    return sum / s.length;
  }

  /** Stops short of the boundary by as much as keeps the blocking product near the mean, as Mehrotra does. */
  private safeLengths(): [primal: number, dual: number] {
    const { step } = this;
    const { s, z } = this.iterate;
    const longest = this.lengths(step);
    const wanted = E('GAM', 0.05) * this.meanProduct(step, longest);
    const safe = (
      own: Float64Array,
      change: Float64Array,
      other: Float64Array,
      otherChange: Float64Array,
      otherLength: number,
    ): number => {
      const limit = stepToBoundary(own, change);
      const p = own.findIndex((value, at) => -value / change[at] === limit);
      if (p < 0) return 1;
      const left = wanted / (other[p] + otherLength * otherChange[p]) / own[p];
      return Math.min(1, limit * Math.min(E('MAXF', 0.9999), left >= 0 && left < 0.1 ? 1 - left : 0.9));
    };
    const [primal, dual] = [safe(s, step.s, z, step.z, longest[1]), safe(z, step.z, s, step.s, longest[0])];
    return this.isLinear ? [primal, dual] : [Math.min(primal, dual), Math.min(primal, dual)];
  }
}
