import type { NativeProduct } from '../contract/kernel-provider';
import type { KernelExports } from './exports';

/** One thread's instance of the kernels. */
export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  progress: (fraction: number) => boolean,
  nativeProduct?: NativeProduct,
): KernelExports {
  const host = { progress, now: () => performance.now(), nativeProduct: nativeProduct ?? (() => undefined) };
  const kernels = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as KernelExports;
  if (nativeProduct) kernels.enableNativeProduct();
  return kernels;
}
