import type { Field } from '../matrix/types';
import { complexKernels } from './complex';
import type { KernelSet } from './kernel-set';
import { realKernels } from './real';

/** The kernels for either field. A back-end for real matrices alone uses `realKernels`, and so bundles only those. */
export function kernelsFor(field: Field): KernelSet {
  return field === 'complex' ? complexKernels : realKernels;
}
