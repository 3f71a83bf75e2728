// The l1 merit function in the caller's terms.
import { proveUnbounded } from '../certificates';
import type { Settings } from '../control';
import type { Model } from '../model';
import { measure, type Errors } from '../optimality';
import { addTransposedProduct, product } from '../sparse';
import type { OptimizeInform, Point, UnboundednessCertificate } from '../types';
import type { QpaControl } from './control';

/** The weights of the bounds and of the constraints; infinite where they must be met. */
function weightsOf({ form, rhoG, rhoB }: QpaControl): [bounds: number, constraints: number] {
  return [form === 'l1' ? (rhoB as number) : Infinity, form === 'qp' ? Infinity : (rhoG as number)];
}

/** Measures a point as one of the program in which each bound whose multiplier is the whole weight has moved to it. */
export function measureMerit(model: Model, point: Point, settings: Settings): Errors {
  if (settings.qpa.form === 'qp') return measure(model, point, settings);
  const moved = (
    lower: Float64Array,
    upper: Float64Array,
    values: Float64Array,
    multipliers: Float64Array,
    weight: number,
  ): Float64Array[] => [
    lower.map((bound, k) => (multipliers[k] >= weight ? Math.min(bound, values[k]) : bound)),
    upper.map((bound, k) => (multipliers[k] <= -weight ? Math.max(bound, values[k]) : bound)),
  ];
  const [ofBounds, ofConstraints] = weightsOf(settings.qpa);
  const [xl, xu] = moved(model.xl, model.xu, point.x, point.z, ofBounds);
  const [cl, cu] = moved(model.cl, model.cu, product(model.A, point.x), point.y, ofConstraints);
  return measure({ ...model, xl, xu, cl, cu }, point, settings);
}

/** Proof that the merit function falls for ever along a direction: far out, its penalties are linear terms. */
export function proveMeritUnbounded(
  model: Model,
  x: Float64Array,
  d: Float64Array,
  qpa: QpaControl,
): UnboundednessCertificate | undefined {
  const prices = (rates: Float64Array, lower: Float64Array, upper: Float64Array, weight: number): Float64Array =>
    rates.map((rate, k) =>
      weight < Infinity && Number.isFinite(rate > 0 ? upper[k] : lower[k]) ? weight * Math.sign(rate) : 0,
    );
  const [ofBounds, ofConstraints] = weightsOf(qpa);
  const g = prices(d, model.xl, model.xu, ofBounds).map((price, j) => price + model.g[j]);
  addTransposedProduct(g, 1, model.A, prices(product(model.A, d), model.cl, model.cu, ofConstraints));
  const lifted = (bounds: Float64Array, side: number, weight: number): Float64Array =>
    weight < Infinity ? bounds.map(() => side * Infinity) : bounds;
  const [xl, xu] = [lifted(model.xl, -1, ofBounds), lifted(model.xu, 1, ofBounds)];
  const [cl, cu] = [lifted(model.cl, -1, ofConstraints), lifted(model.cu, 1, ofConstraints)];
  return proveUnbounded({ ...model, g, xl, xu, cl, cu }, x, d);
}

/** The sums of the violations, and the merit function of a minimization with this objective. */
export function meritOf(
  model: Model,
  x: Float64Array,
  objective: number,
  qpa: QpaControl,
): Pick<Required<OptimizeInform>, 'merit' | 'infeasG' | 'infeasB'> {
  const sum = (values: Float64Array, lower: Float64Array, upper: Float64Array): number =>
    values.reduce((total, value, k) => total + Math.max(lower[k] - value, value - upper[k], 0), 0);
  const [infeasB, infeasG] = [sum(x, model.xl, model.xu), sum(product(model.A, x), model.cl, model.cu)];
  const [ofBounds, ofConstraints] = weightsOf(qpa).map((weight) => (weight < Infinity ? weight : 0));
  return { merit: objective + ofBounds * infeasB + ofConstraints * infeasG, infeasG, infeasB };
}
