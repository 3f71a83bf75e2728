import { COMPLEX_KERNELS } from './generated/complex-kernels';
import { KernelSet } from './kernel-set';

/** The kernels in complex arithmetic. */
export const complexKernels = /* @__PURE__ */ new KernelSet('complex', COMPLEX_KERNELS);
