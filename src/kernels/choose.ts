import type { BackendContext } from '../contract/backend';
import { KERNEL_PROVIDER } from '../contract/kernel-provider';
import { servicesOf } from '../contract/services';
import type { KernelSet } from './kernel-set';

/** The kernels that `control.kernels` asks for; or our own, with a warning that says why. */
export function chooseKernels(own: KernelSet, context: BackendContext): KernelSet {
  const name = context.control.kernels;
  if (name === own.name) return own;
  const provider = servicesOf(context).optionalService(KERNEL_PROVIDER, name);
  const found = provider?.locate() ?? {
    reason: `it is not in this registry; import it from @sparsolve/${name} and register it`,
  };
  if ('location' in found) return own.backedBy(provider!, found.location);
  context.warn(`The kernels are ${own.name}, as ${name} is unavailable: ${found.reason}.`);
  return own;
}
