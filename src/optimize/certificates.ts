// Checks that a vector proves a model infeasible or unbounded. Nothing else may lead to those claims.
import { largestMagnitude } from '../matrix/arrays';
import { dot } from '../matrix/vectors';
import type { Scaled } from './equilibrate';
import type { Model } from './model';
import { product, sizeOfProduct } from './sparse';
import type { InfeasibilityCertificate, UnboundednessCertificate } from './types';
import { timesEach } from './vectors';

/** A sum counts as zero below this share of the sizes of its terms: the proof is exact for data that differ so little. */
const CANCELLATION = 1e-9;
/** An iterate's tiny entries are noise that spoils such sums, so it is tried without those below each of these. */
const NOISE_LEVELS = [1e-12, 1e-9, 1e-6, 1e-15];

function firstProof<Proof>(
  vector: Float64Array,
  check: (cleaned: Float64Array) => Proof | undefined,
): Proof | undefined {
  const largest = largestMagnitude(vector, 1);
  if (!(largest > 0 && largest < Infinity)) return undefined;
  for (const level of NOISE_LEVELS) {
    const proof = check(vector.map((entry) => (Math.abs(entry) > level * largest ? entry / largest : 0)));
    if (proof) return proof;
  }
  return undefined;
}

/** Farkas's proof that no point is feasible, if these multipliers of the constraints give one. */
function proveInfeasible(model: Model, multipliers: Float64Array): InfeasibilityCertificate | undefined {
  const { n, m, A, cl, cu, xl, xu } = model;
  const allowed = multipliers.map((y, i) => (Number.isFinite(y > 0 ? cl[i] : cu[i]) ? y : 0));
  return firstProof(allowed, (y) => {
    const z = new Float64Array(n);
    let [support, supportSize] = [0, 0];
    for (let j = 0; j < n; j++) {
      let [sum, size] = [0, 0];
      for (let k = A.ptr[j]; k < A.ptr[j + 1]; k++) {
        sum -= A.val[k] * y[A.row[k]];
        size += Math.abs(A.val[k] * y[A.row[k]]);
      }
      if (Math.abs(sum) <= Number.EPSILON * size) continue;
      const bound = sum > 0 ? xl[j] : xu[j];
      if (Number.isFinite(bound)) {
        support += (z[j] = sum) * bound;
        supportSize += Math.abs(sum * bound);
      } else if (Math.abs(sum) > CANCELLATION * size) return undefined;
    }
    for (let i = 0; i < m; i++) {
      if (y[i] === 0) continue;
      const term = y[i] * (y[i] > 0 ? cl[i] : cu[i]);
      support += term;
      supportSize += Math.abs(term);
    }
    return support > CANCELLATION * supportSize ? { kind: 'infeasible', y, z } : undefined;
  });
}

/** The same for a model from the multipliers of its scaled form, in whose units noise is told from signal. */
export function proveInfeasibleFrom(
  scaled: Scaled,
  model: Model,
  y: Float64Array,
): InfeasibilityCertificate | undefined {
  const proof = proveInfeasible(scaled.model, y);
  return proof && proveInfeasible(model, timesEach(scaled.rowScale, proof.y));
}

/** Whether every constraint lets a feasible point move along `d` for ever. */
function recedes({ A, cl, cu }: Model, d: Float64Array): boolean {
  const sizes = sizeOfProduct(A, d);
  return product(A, d).every(
    (change, i) => Math.abs(change) <= CANCELLATION * sizes[i] || !Number.isFinite(change > 0 ? cu[i] : cl[i]),
  );
}

/** Proof that the objective falls without end from `x`, which must be feasible, if this direction gives one. */
export function proveUnbounded(
  model: Model,
  x: Float64Array,
  direction: Float64Array,
): UnboundednessCertificate | undefined {
  const { H, g, xl, xu } = model;
  const allowed = direction.map((d, j) => (Number.isFinite(d > 0 ? xu[j] : xl[j]) ? 0 : d));
  return firstProof(allowed, (d) => {
    if (!recedes(model, d)) return undefined;
    const [Hd, sizes] = [product(H, d), sizeOfProduct(H, d)];
    const [curvature, curvatureSize] = [dot(d, Hd), dot(d.map(Math.abs), sizes)];
    const significant = Hd.map((entry, j) => (Math.abs(entry) > CANCELLATION * sizes[j] ? entry : 0));
    // Small curvature is not enough, for a minimum may lie far along the ray: it must be small against Hd itself.
    const isFlat = dot(d, significant) <= CANCELLATION * dot(d.map(Math.abs), significant.map(Math.abs));
    let [slope, slopeSize] = [0, 0];
    d.forEach((entry, j) => {
      slope += g[j] * entry + significant[j] * x[j];
      slopeSize += Math.abs(g[j] * entry) + Math.abs(significant[j] * x[j]);
    });
    const falls = curvature < -CANCELLATION * curvatureSize || (isFlat && slope < -CANCELLATION * slopeSize);
    return falls ? { kind: 'unbounded', direction: d } : undefined;
  });
}

/** A direction of a scaled model in the original units, if the objective falls along it for ever from the scaled `x`. */
export function unscaledRay(
  { model, columnScale }: Scaled,
  x: Float64Array,
  direction: Float64Array,
): Float64Array | undefined {
  const proof = proveUnbounded(model, x, direction.subarray(0, model.n));
  return proof && timesEach(columnScale, proof.direction);
}
