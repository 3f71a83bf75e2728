import { product, transposedProduct } from '../sparse';
import type { Point } from '../types';
import { clamp } from '../vectors';
import type { Iterate, Variables } from './iterate';
import type { Newton } from './newton';

const EXACT = { dual: 1e-14, primal: 1e-14 };

/** For each entry of `v`, -1 or 1 if the last step shrank a bound's distance faster than its multiplier (Tapia, 1980). */
export function predictActive({ s, z, v, owner, side }: Iterate, before: Pick<Variables, 's' | 'z'>): Int8Array {
  const active = new Int8Array(v.length);
  for (let p = 0; p < s.length; p++) {
    const [closing, fading] = [s[p] / before.s[p], z[p] / before.z[p]];
    const isClear = Math.max(closing, fading) > 2 * Math.min(closing, fading);
    if (isClear ? closing < fading : s[p] < z[p]) active[owner[p]] = -side[p];
  }
  return active;
}

/** The stationary point nearest to the iterate with the active bounds met and no other, moved within its bounds. */
export function pounce(iterate: Iterate, newton: Newton, active: Int8Array): Point {
  const { model, lower, upper, fixed } = iterate;
  const { n, H, g, A } = model;
  const { weights } = newton;
  const v = iterate.v.map((value, k) => (active[k] < 0 ? lower[k] : active[k] > 0 ? upper[k] : value));
  const y = iterate.y.map((value, i) => (active[n + i] || fixed[n + i] ? value : 0));
  const multipliers = (): Float64Array => {
    const Aty = transposedProduct(A, y);
    return product(H, v).map((entry, j) => entry + g[j] - Aty[j]);
  };
  for (let k = 0; k < v.length; k++) weights[k] = active[k] || fixed[k] ? Infinity : 0;
  newton.kkt.factorize(weights);
  const force = new Float64Array(v.length);
  force.set(multipliers().map((entry) => -entry));
  const gap = product(A, v).map((value, i) => (weights[n + i] ? v[n + i] - value : 0));
  const step = iterate.newStep();
  newton.respond(step, force, gap, 1, EXACT);

  // A multiplier keeps only a sign that its bound allows.
  const signed = (value: number, k: number): number => (fixed[k] || value * active[k] < 0 ? value : 0);
  for (let j = 0; j < n; j++) v[j] = clamp(v[j] + step.v[j], lower[j], upper[j]);
  for (let i = 0; i < y.length; i++) y[i] = signed(y[i] + step.y[i], n + i);
  return { x: v.slice(0, n), y, z: multipliers().map(signed) };
}
