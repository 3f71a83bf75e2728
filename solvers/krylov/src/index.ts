import { defineBackend, type Backend, type Capabilities } from 'sparsolve/backend';
import { GMRES_RULES, IterativeFactorizer, realKernels, type GmresOptions, type MethodName } from 'sparsolve/internal';

declare module 'sparsolve/backend' {
  interface BackendControls {
    /** The options of `gmres`. */
    gmres: GmresOptions;
  }
}

function krylov(name: MethodName, matrices: Capabilities['matrices'], description: string): Backend {
  return defineBackend<Partial<GmresOptions>>({
    name,
    description: `iterative: ${description}`,
    capabilities: { matrices, iterative: true },
    options: name === 'gmres' ? GMRES_RULES : undefined,
    // A scaling changes the norm in which a method converges.
    defaults: { scaling: 'none' },
    unavailable: () => realKernels.unavailable(),
    create: (context) =>
      new IterativeFactorizer(
        context,
        () => ({ preconditioner: context.control.preconditioner, methods: [name] }),
        () => context.options,
      ),
  });
}

/** Conjugate gradients (Hestenes and Stiefel, 1952). */
export const cg: Backend = krylov('cg', 'definite', 'conjugate gradients');
/** MINRES (Paige and Saunders, 1975). */
export const minres: Backend = krylov('minres', 'symmetric', 'Lanczos with the least residual');
/** SYMMBK (Chandra, 1978). */
export const symmbk: Backend = krylov('symmbk', 'symmetric', 'Lanczos with Bunch-Kaufman pivots');
/** Restarted GMRES (Saad and Schultz, 1986). */
export const gmres: Backend = krylov('gmres', 'general', 'restarted Arnoldi with the least residual');
/** BiCGStab (van der Vorst, 1992). */
export const bicgstab: Backend = krylov('bicgstab', 'general', 'stabilized biconjugate gradients');
/** Conjugate gradients squared (Sonneveld, 1989). */
export const cgs: Backend = krylov('cgs', 'general', 'conjugate gradients squared');
