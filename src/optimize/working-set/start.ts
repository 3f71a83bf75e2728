// The first point and working set.
import { badInput } from '../../contract/error';
import { requireRecord } from '../../contract/options';
import { finiteValues, requireArray } from '../../matrix/arrays';
import type { Scaled } from '../equilibrate';
import { originOf, type Model } from '../model';
import type { WarmStart } from '../types';
import { clamp } from '../vectors';
import type { State } from './state';

/** A checked warm start, with the multipliers of a minimization. */
export type Start = { readonly [Key in keyof WarmStart]?: Float64Array };

/** Checks a warm start. Other keys are ignored, so that an earlier result serves as one. */
export function checkStart(given: unknown, { n, m }: Model, sign: number): Start {
  requireRecord(given, 'start');
  const start: Record<string, Float64Array> = {};
  for (const [key, length] of Object.entries({ x: n, z: n, xStatus: n, y: m, cStatus: m })) {
    if (given[key] === undefined) continue;
    const why = `one for each ${key === 'y' || key === 'cStatus' ? 'constraint' : 'variable'}`;
    const values = finiteValues(requireArray(given[key], `start.${key}`, length, why), `start.${key}`);
    start[key] = key === 'y' || key === 'z' ? values.map((value) => sign * value) : values;
  }
  if (!start.x && !start.xStatus && !start.cStatus) throw badInput('bad-option', 'start needs x, xStatus or cStatus.');
  return start;
}

/**
 * Sets the point, and holds every equality that must be met and the terms that the statuses name. Without statuses it
 * holds the terms that are no farther from a bound than their multipliers are large, and the bounds that `x` is on.
 */
export function setStart(state: State, scaled: Scaled, { x, y, z, xStatus, cStatus }: Start): void {
  const { model, columnScale, rowScale, objectiveScale } = scaled;
  const { n } = model;
  const { value, multiplier, held, lower, upper } = state;
  const { isHard, weight } = state.penalty;
  state.restoreBounds();
  value.set(x ? x.map((entry, j) => entry / columnScale[j]) : originOf(model).x);
  for (let j = 0; j < n; j++) if (isHard[j]) value[j] = clamp(value[j], lower[j], upper[j]);
  state.evaluate();
  state.violated.fill(0);
  for (let k = 0; k < value.length; k++) {
    const given = objectiveScale * (k < n ? (z?.[k] ?? 0) * columnScale[k] : (y?.[k - n] ?? 0) / rowScale[k - n]);
    multiplier[k] = isHard[k] ? given : clamp(given, -weight[k], weight[k]);
    const reach = (side: number): number => (k < n || given !== 0 ? Math.max(-side * given, 0) : -1);
    const near = Math.abs(value[k] - lower[k]) <= reach(-1) ? -1 : +(Math.abs(upper[k] - value[k]) <= reach(1));
    const side = Math.sign((k < n ? xStatus?.[k] : cStatus?.[k - n]) ?? near);
    held[k] = lower[k] === upper[k] && isHard[k] ? -1 : Number.isFinite(state.boundAt(k, side)) ? side : 0;
  }
}
