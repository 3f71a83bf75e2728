import { stabilizedBiconjugateGradients } from './bicgstab';
import { conjugateGradients } from './cg';
import { conjugateGradientsSquared } from './cgs';
import { generalizedMinimalResidual } from './gmres';
import { minimalResidual } from './minres';
import { stationary } from './stationary';
import { lanczosBunchKaufman } from './symmbk';

/** Each method under its name. */
export const METHODS = {
  cg: conjugateGradients,
  minres: minimalResidual,
  symmbk: lanczosBunchKaufman,
  gmres: generalizedMinimalResidual,
  bicgstab: stabilizedBiconjugateGradients,
  cgs: conjugateGradientsSquared,
  stationary,
};

export type MethodName = keyof typeof METHODS;

/** Whether a method needs a symmetric matrix, and a symmetric positive definite preconditioner. */
export function needsSymmetry(method: MethodName): boolean {
  return method === 'cg' || method === 'minres' || method === 'symmbk';
}
