import { norm, setMultiple } from '../../matrix/vectors';
import type { Run } from './run';

/**
 * Writes the unit vector that the biconjugate methods project on: the residual, but after a setback one with no
 * pattern to it, since the same vector would break down in the same way.
 */
export function chooseShadow({ residual, setbacks }: Run, shadow: Float64Array): Float64Array {
  if (setbacks === 0) shadow.set(residual);
  else for (let i = 0; i < shadow.length; i++) shadow[i] = Math.sin((i + 1) * (i + setbacks));
  setMultiple(shadow, 1 / norm(shadow), shadow);
  return shadow;
}

/** Whether a projection on the shadow is lost in the rounding of a vector of this norm. */
export function isLost(projection: number, size: number): boolean {
  return !(Math.abs(projection) > Number.EPSILON * size);
}
