// Presolve on a checked model.
import { defaultsOf } from '../../contract/options';
import type { Model } from '../model';
import type { Point } from '../types';
import { clamp } from '../vectors';
import { PRESOLVE_RULES, type PresolveControl } from './control';
import type { History } from './history';
import type { PresolveInform } from './inform';
import { makePasses } from './passes';
import { standardForm, type StandardForm } from './standard-form';
import { Workspace } from './workspace';

/** A smaller model, and the way back. Whatever the status, they hold the transformations made so far. */
export interface Reduction {
  readonly model: Model;
  /** The original's point for one of the reduced model, which is not written. */
  restore(this: void, point: Point): Point;
  readonly inform: PresolveInform;
}

/** Zeroes the multipliers that errors have turned against an infinite bound. */
function dropWrongSigns(multipliers: Float64Array, lower: Float64Array, upper: Float64Array): void {
  for (let k = 0; k < multipliers.length; k++)
    if (multipliers[k] > 0 ? lower[k] === -Infinity : upper[k] === Infinity) multipliers[k] = 0;
}

function restorer(
  { n, m, xl, xu, cl, cu }: Model,
  { variables, constraints }: StandardForm,
  history: History,
): Reduction['restore'] {
  return (reduced) => {
    const point = { x: new Float64Array(n), y: new Float64Array(m), z: new Float64Array(n) };
    const { x, y, z } = point;
    for (let j = 0; j < variables.length; j++) {
      x[variables[j]] = reduced.x[j];
      z[variables[j]] = reduced.z[j];
    }
    for (let i = 0; i < constraints.length; i++) y[constraints[i]] = reduced.y[i];
    history.undo(point);
    for (let j = 0; j < n; j++) x[j] = clamp(x[j], xl[j], xu[j]);
    dropWrongSigns(y, cl, cu);
    dropWrongSigns(z, xl, xu);
    return point;
  };
}

/** Transforms a model that has no crossed bounds. `isInterrupted` is asked before each pass. */
export function transform(
  model: Model,
  control: Partial<PresolveControl>,
  isInterrupted = (): boolean => false,
): Workspace {
  const work = new Workspace(model, { ...defaultsOf(PRESOLVE_RULES), ...control });
  makePasses(work, isInterrupted);
  return work;
}

/** What the transformations left, in the standard form. */
export function reductionOf(work: Workspace): Reduction & StandardForm {
  const { model, history, inform } = work;
  const form = standardForm(work);
  return { ...form, restore: restorer(model, form, history), inform };
}

/** Reduces a model that has no crossed bounds. If no transformation applies, the model itself comes back. */
export function reduceModel(model: Model, control: Partial<PresolveControl>, isInterrupted?: () => boolean): Reduction {
  const work = transform(model, control, isInterrupted);
  const { inform } = work;
  return inform.nbrTransforms > 0 ? reductionOf(work) : { model, restore: (point) => point, inform };
}
