import { COMPLEX_KERNELS } from './generated/complex-kernels';
import { KernelSet } from './kernel-set';
import { unpackBytes } from './packed-text';

/** The kernels in complex arithmetic. */
export const complexKernels = /* @__PURE__ */ new KernelSet('complex', () => unpackBytes(COMPLEX_KERNELS));
