import { defineBackend, SolverError, Status, type Backend } from 'sparsolve/backend';
import {
  IterativeFactorizer,
  needsSymmetry,
  PRECONDITIONER_RULES,
  realKernels,
  type AmgControl,
  type MethodName,
} from 'sparsolve/internal';

function methodsFor({ krylov, preSmoothing, postSmoothing }: AmgControl, isSymmetric: boolean): MethodName[] {
  if (krylov === 'none') return ['stationary'];
  if (krylov === 'auto') return isSymmetric && preSmoothing === postSmoothing ? ['cg', 'gmres'] : ['gmres'];
  if (isSymmetric || !needsSymmetry(krylov)) return [krylov];
  const message = `${krylov} takes symmetric matrices, and this one is not. Set amg's krylov to 'auto'.`;
  throw new SolverError(Status.badInput, 'not-symmetric', message);
}

/** Classical algebraic multigrid (Ruge and Stuben, 1987), alone or under a Krylov method. */
export const amg: Backend = defineBackend<AmgControl>({
  name: 'amg',
  description: 'iterative: classical algebraic multigrid, for diffusion and its like',
  capabilities: { matrices: 'general', iterative: true, keepsSymmetry: true },
  options: PRECONDITIONER_RULES.amg,
  // Interpolation takes smooth errors to be nearly constant, which a scaling would spoil.
  defaults: { scaling: 'none' },
  unavailable: () => realKernels.unavailable(),
  create: (context) =>
    new IterativeFactorizer(context, ({ isSymmetric }) => ({
      preconditioner: 'amg',
      methods: methodsFor(context.options, isSymmetric),
    })),
});
