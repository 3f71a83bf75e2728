import type { Field } from '../matrix/types';
import { serviceKind } from './services';

/** `nativeProduct` of src/kernels/assembly/host.ts. */
export type NativeProduct = (
  c: number,
  cStride: number,
  a: number,
  aStride: number,
  b: number,
  rows: number,
  columns: number,
  depth: number,
  overwrite: number,
) => void;

/** Makes the product for one thread, from what `locate` found. */
export type BindProduct<Location = unknown> = (
  location: Location,
  memory: WebAssembly.Memory,
  field: Field,
) => NativeProduct;

/** Arithmetic that `control.kernels` can name, such as `blas` from `@sparsolve/blas`. Give it to a registry. */
export interface KernelProvider {
  /** Tells it from a back-end. */
  readonly provides: 'kernels';
  /** Its name in `control.kernels`. */
  readonly name: string;
}

/** A kernel provider from the inside. */
export interface NativeKernels<Location = unknown> extends KernelProvider {
  /** Finds and tests the library, once. The result is plain data, or the reason why there is none. */
  locate(): { readonly location: Location } | { readonly reason: string };
  readonly bind: BindProduct<Location>;
  /** For workers: a script that sets the variable `provider` to `{ bind }`. */
  readonly script: string;
}

/** Kernel providers in the registry, by name. */
export const KERNEL_PROVIDER = /* @__PURE__ */ serviceKind<NativeKernels>('kernels');
