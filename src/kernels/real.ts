import { decodeBytes } from './binary-text';
import { REAL_KERNELS } from './generated/real-kernels';
import { KernelSet } from './kernel-set';

/** The kernels in real arithmetic. */
export const realKernels = /* @__PURE__ */ new KernelSet('real', () => decodeBytes(REAL_KERNELS));
