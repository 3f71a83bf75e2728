import type { KernelProvider } from 'sparsolve/backend';
import type { NativeKernels } from 'sparsolve/internal';
import { bind, type BlasLocation } from './bind';
import { BIND_SCRIPT } from './generated/bind';
import { locateBlas } from './locate';

let found: ReturnType<typeof locateBlas> | undefined;

const provider: NativeKernels<BlasLocation> = {
  provides: 'kernels',
  name: 'blas',
  locate: () => (found ??= locateBlas()),
  bind,
  script: BIND_SCRIPT,
};

/** Runs the large blocks on the system's BLAS under `kernels: 'blas'`. Nothing is loaded until then. */
export const blas: KernelProvider = provider;
