import { clamp } from '../vectors';
import type { Iterate } from './iterate';
import type { Newton } from './newton';

const ROUGH = { dual: Infinity, primal: Infinity };
/** A bound this many times as far as the variables are large has no say in the start. */
const FAR = 1e3;

/** Mehrotra's start (1992): the least-squares solutions of the primal and dual equations, moved well inside the bounds. */
export function start(iterate: Iterate, newton: Newton, muzero: number | 'auto', shift = 0): void {
  const { v, y, s, z, owner, side, bound, fixed, lower, upper, dualResidual } = iterate;
  const step = iterate.newStep();
  const { weights } = newton;
  for (let k = 0; k < v.length; k++) {
    v[k] = clamp(0, lower[k], upper[k]);
    weights[k] = fixed[k] ? Infinity : 1;
  }
  y.fill(0);
  z.fill(0);
  newton.kkt.factorize(weights, shift);
  iterate.evaluate();
  newton.respond(step, new Float64Array(v.length), iterate.primalResidual, 1, ROUGH);
  if (step.v.every(Number.isFinite)) for (let k = 0; k < v.length; k++) v[k] += step.v[k];
  iterate.evaluate();
  newton.respond(
    step,
    dualResidual.map((entry) => -entry),
    iterate.primalResidual,
    0,
    ROUGH,
  );
  if (step.y.every(Number.isFinite)) y.set(step.y);
  iterate.evaluate();

  let [leastS, leastZ, size] = [0, 0, 1];
  for (let p = 0; p < s.length; p++) {
    const k = owner[p];
    s[p] = side[p] * (v[k] - bound[p]);
    z[p] = side[p] * dualResidual[k];
    // Between two bounds, a multiplier of either sign is feasible.
    if (upper[k] - lower[k] < Infinity) z[p] = Math.max(z[p], 0);
    leastS = Math.min(leastS, s[p]);
    leastZ = Math.min(leastZ, z[p]);
    size = Math.max(size, Math.abs(v[k]));
  }
  const far = FAR * (size - leastS);
  let [products, sumS, sumZ, count] = [0, 0, 0, 0];
  for (let p = 0; p < s.length; p++) {
    s[p] -= 1.5 * leastS;
    z[p] -= 1.5 * leastZ;
    if (s[p] > far) continue;
    products += s[p] * z[p];
    sumS += s[p];
    sumZ += z[p];
    count++;
  }
  const [moreS, moreZ] = [sumZ, sumS].map((sum) => Math.max(1, products / (2 * sum) || 0));
  const mu = (products + moreS * sumZ + moreZ * sumS) / (count || 1) + moreS * moreZ;
  const growth = muzero === 'auto' ? 1 : Math.sqrt(muzero / mu);
  for (let p = 0; p < s.length; p++) {
    z[p] = growth * (s[p] > far ? mu / s[p] : z[p] + moreZ);
    s[p] = growth * (s[p] + moreS);
  }
  iterate.evaluate();
}
